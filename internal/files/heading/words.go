package heading

import "strings"

// Words is a list of the words of headings, in lower case and without spaces or signs.
type Words []string

func words(list string) Words { return strings.Fields(list) }

// The words for what a column holds.
var (
	X   = words("x xcoord xpos coordx posx easting xcoordinate xposition")
	Y   = words("y ycoord ypos coordy posy northing ycoordinate yposition")
	Lon = words("longitude lon lng long longitud longitudine längengrad")
	Lat = words("latitude lat latitud latitudine breitengrad")
	// Both head a column that holds both coordinates.
	Both = words("coordinates coordinate coords coord location position pos point geometry geom wkt geo gps geolocation " +
		"koordinaten coordonnées coordenadas координаты 座標 坐标")

	Name = words("name label title stop")
	// Visited name who or what is at a stop, and so tell stops apart better than an Area.
	Visited = words("customer client company business store shop site school recipient account patient outlet venue " +
		"station waypoint designator nom nombre nome naam namn navn nazwa kunde klant cliente firma " +
		"название имя клиент 名前 名称 名稱 店名 이름")
	Area = words("city town village country state region county district province street road stadt ort ville ciudad")
	ID   = words("id node no nr number index")
)

// These count only where the words above find no pair, since several also mean length and width.
var (
	anyLon = append(words("länge laenge lange laengengrad langengrad lengtegraad lengte lengdegrad længdegrad pituusaste pituus "+
		"długość dł dlugosc délka delka dĺžka hosszúság dužina dolžina ilguma boylam bujur kinhđộ "+
		"долгота довгота дължина μήκος الطول طول אורך देशांतर देशान्तर ลองจิจูด 経度 經度 经度 東経 경도"), Lon...)
	anyLat = append(words("breite breedtegraad breedte breddegrad leveysaste leveys "+
		"szerokość szer szerokosc šířka sirka šírka szélesség širina platuma enlem lintang vĩđộ "+
		"широта ширина πλάτος العرض عرض רוחב अक्षांश ละติจูด 緯度 纬度 北緯 위도"), Lat...)
)

var (
	// ends are the words for where a way starts and ends, two by two.
	ends = words("from to origin destination origin dest orig dest source target source destination src dst src dest input target " +
		"start end start destination tail head von nach start ziel van naar de à de vers origine destination origen destino " +
		"desde hasta origem destino origine destinazione origin target input near in near")
	// stopNouns may stand beside those, the best first.
	stopNouns = Words{"name", "", "id", "node", "stop", "city", "place", "location", "point", "index", "vid", "fid", "vertex", "stopid", "nodeid", "code", "zone", "address"}
)
