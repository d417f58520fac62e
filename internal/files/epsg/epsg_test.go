package epsg_test

import (
	"testing"

	"github.com/nocross-solver/nocross/internal/files/epsg"
)

func TestInDegrees(t *testing.T) {
	for name, want := range map[string]bool{
		"EPSG:4326": true, "urn:ogc:def:crs:EPSG::6706": true, "http://www.opengis.net/def/crs/EPSG/0/3824": true, "SRID=9518": true,
		"urn:ogc:def:crs:OGC:1.3:CRS84": true, "WGS 84": true, "ESRI:104199": true,
		"EPSG:4647": false, "EPSG:4087": false, "EPSG:4978": false, "EPSG:3857": false, "EPSG:27700": false, "local": false,
	} {
		if epsg.InDegrees(name) != want {
			t.Errorf("%s: want %v", name, want)
		}
	}
}
