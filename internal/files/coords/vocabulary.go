package coords

import "strings"

// The words of headings, as [tokenize] leaves them and joined.

// words lists the headings that announce the role.
func (r role) words() []string {
	return strings.Fields([...]string{
		roleX:    "x xcoord xpos coordx posx easting xcoordinate xposition",
		roleY:    "y ycoord ypos coordy posy northing ycoordinate yposition",
		roleLon:  "longitude lon lng long longitud longitudine längengrad",
		roleLat:  "latitude lat latitud latitudine breitengrad",
		roleName: nameWords + " place city town location address",
		roleID:   "id node no nr number index",
	}[r])
}

// foreignWords count only where words find no pair, since several also mean length and width.
func (r role) foreignWords() []string {
	return strings.Fields([...]string{
		roleLon: "länge laenge lange laengengrad langengrad lengtegraad lengte lengdegrad længdegrad pituusaste pituus " +
			"długość dł dlugosc délka delka dĺžka hosszúság dužina dolžina ilguma boylam bujur kinhđộ " +
			"долгота довгота дължина μήκος الطول طول אורך देशांतर देशान्तर ลองจิจูด 経度 經度 经度 東経 경도",
		roleLat: "breite breedtegraad breedte breddegrad leveysaste leveys " +
			"szerokość szer szerokosc šířka sirka šírka szélesség širina platuma enlem lintang vĩđộ " +
			"широта ширина πλάτος العرض عرض רוחב अक्षांश ละติจูด 緯度 纬度 北緯 위도",
		roleID: "",
	}[r])
}

const (
	nameWords = "name label title stop"
	// visitedWords name who or what is at a stop, and so tell stops apart better than areaWords.
	visitedWords = "customer client company business store shop site school recipient account patient outlet venue " +
		"station waypoint designator nom nombre nome naam namn navn nazwa kunde klant cliente firma " +
		"название имя клиент 名前 名称 名稱 店名 이름"
	areaWords = "city town village country state region county district province street road stadt ort ville ciudad"
	// placeWords head a column that holds both coordinates.
	placeWords = "coordinates coordinate coords coord location position pos point geometry geom wkt geo gps geolocation " +
		"koordinaten coordonnées coordenadas координаты 座標 坐标"
	// fillerWords mark a comment as a sentence, and not a row of headings.
	fillerWords     = "the and of in are is for with then by to from on as or vs"
	hemisphereWords = "ns ew we sn hemisphere hemi hem ref dir"
)
