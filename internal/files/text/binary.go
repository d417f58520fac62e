package text

import (
	"errors"
	"strings"
)

// refuseBinary names the binary formats that people keep places in, and says how to get text from each.
func refuseBinary(head string) error {
	for _, known := range [...]struct{ magic, refusal string }{
		{"PK\x03\x04", "this is a workbook or a zip archive: save the sheet as CSV, or unpack the archive"},
		{"\xd0\xcf\x11\xe0", "this is an old .xls workbook, or one with a password: save the sheet as CSV, or as .xlsx with no password"},
		{"\xfd7zXZ", notGzip}, {"\x28\xb5\x2f\xfd", notGzip}, {"BZh91AY", notGzip}, {"7z\xbc\xaf", notGzip}, {"Rar!\x1a", notGzip},
		{"\x00\x00\x27\x0a", "this is a shapefile: export the layer as GeoJSON or CSV"},
		{"SQLite format 3\x00", "this is a GeoPackage or another SQLite database: export the stops as GeoJSON or CSV"},
		{"PAR1\x15", "this is a Parquet file: save the table as CSV"},
		{"\x93NUMPY", "this is a NumPy array, which only the command reads, as an instance and not gzipped"},
		{"%PDF-", "this is a PDF document: save the stops as CSV"},
	} {
		if strings.HasPrefix(head, known.magic) {
			return errors.New(known.refusal)
		}
	}
	return nil
}

const notGzip = "the file is compressed, and not with gzip: unpack it first"
