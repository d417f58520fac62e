package workbook_test

import (
	"archive/zip"
	"bytes"
	"fmt"
	"io"
	"io/fs"
	"maps"
	"os/exec"
	"slices"
	"strings"
	"testing"

	"github.com/nocross-solver/nocross/internal/files/grid"
	"github.com/nocross-solver/nocross/internal/files/workbook"
	"github.com/nocross-solver/nocross/internal/input"
)

const (
	mainSpace = "http://schemas.openxmlformats.org/spreadsheetml/2006/main"
	relations = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
	shared    = `<si><t>緯度</t><rPh sb="0" eb="2"><t>イド</t></rPh></si><si><r><t>New</t></r><r><t xml:space="preserve"> York</t></r></si>`
	styles    = `<numFmts><numFmt numFmtId="164" formatCode="00000"/><numFmt numFmtId="165" formatCode="[h]°mm'ss\&quot;\W"/>` +
		`<numFmt numFmtId="166" formatCode="[$-F400]h:mm\ AM/PM"/><numFmt numFmtId="167" formatCode="[Red]0.0&quot; days&quot;"/></numFmts>` +
		`<cellXfs><xf/><xf numFmtId="2"/><xf numFmtId="14"/><xf numFmtId="164"/><xf numFmtId="20"/><xf numFmtId="165"/><xf numFmtId="166"/><xf numFmtId="46"/><xf numFmtId="167"/></cellXfs>`
	numbers = `<row><c><v>1</v></c><c><v>2</v></c></row>`
)

func pack(t testing.TB, parts map[string]string) []byte {
	var packed bytes.Buffer
	out := zip.NewWriter(&packed)
	for _, name := range slices.Sorted(maps.Keys(parts)) {
		w, err := out.CreateHeader(&zip.FileHeader{Name: name})
		if err == nil {
			_, err = io.WriteString(w, parts[name])
		}
		if err != nil {
			t.Fatal(err)
		}
	}
	if err := out.Close(); err != nil {
		t.Fatal(err)
	}
	return packed.Bytes()
}

// book returns the parts of a workbook whose sheets, named S1, S2 and so on, have the given rows.
func book(strs string, sheets ...string) map[string]string {
	parts := map[string]string{
		"xl/texts.xml":  fmt.Sprintf(`<sst xmlns=%q count="2000000000">%s</sst>`, mainSpace, strs),
		"xl/styles.xml": fmt.Sprintf(`<styleSheet xmlns=%q>%s</styleSheet>`, mainSpace, styles),
	}
	list, links := "", fmt.Sprintf(`<Relationship Id="s" Type="%s/sharedStrings" Target="texts.xml"/><Relationship Id="f" Type="%[1]s/styles" Target="../xl/styles.xml"/>`, relations)
	for i, rows := range sheets {
		list += fmt.Sprintf(`<sheet name="S%d" sheetId="%[1]d" r:id="r%[1]d"/>`, i+1)
		links += fmt.Sprintf(`<Relationship Id="r%d" Type="%s/worksheet" Target="/xl/worksheets/p%[1]d.xml"/>`, i+1, relations)
		parts[fmt.Sprintf("xl/worksheets/p%d.xml", i+1)] = fmt.Sprintf(
			`<worksheet xmlns=%q><dimension ref="A1:XFD1048576"/><sheetData>%s</sheetData></worksheet>`, mainSpace, rows)
	}
	parts["xl/workbook.xml"] = fmt.Sprintf(`<workbook xmlns=%q xmlns:r=%q><sheets>%s</sheets></workbook>`, mainSpace, relations, list)
	parts["xl/_rels/workbook.xml.rels"] = `<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">` + links + `</Relationships>`
	return parts
}

// read returns the text and the warnings of the first sheet that does not say "no".
func read(packed []byte, choice string) (string, error) {
	return workbook.Parse(bytes.NewReader(packed), "f", choice, func(c grid.Reader) (string, error) {
		s, err := c.Text()
		if strings.HasSuffix(s, "no") {
			return "", input.At("f", 1, "refused")
		}
		return s + strings.Join(c.Warnings, ""), err
	})
}

var cells = map[string]string{
	`<row r="2"><c r="B2" t="s"><v>0</v></c><c r="D2" t="s"><v>1</v></c></row>`:                                "\n\t緯度\t\tNew York",
	`<row><c s="1"><v>52.370000000000005</v></c><c s="1"/><c><v>1E-3</v></c></row>`:                            "52.370000000000005\t\t0.001",
	`<row><c s="2"><v>45292</v></c><c s="3"><v>501</v></c><c s="4"><v>0.375</v></c></row>`:                     "2024-01-01\t00501\t09:00:00",
	`<row><c><f>1+1</f><v>2</v></c><c><f>A1</f></c><c t="e"><v>#N/A</v></c></row>`:                             "2\t=A1\t#N/A",
	`<row><c t="inlineStr"><is><t>a_x000D_&#10;"b"</t></is></c><c t="b"><v>1</v></c></row>`:                    "a \"b\"\tTRUE",
	`<x:row xmlns:x="m" spans="1:2000000000"><x:c><x:v>7</x:v></x:c></x:row><row r="1048576"/>`:                "7",
	`<row><c s="5"><v>1.969519675925926</v></c><c s="6"><v>0.354166666</v></c><c s="7"><v>1.5</v></c></row>`:   "47°16'06.500\" W\t08:30:00\t36:00:00",
	`<row><c s="6"><v>45292.375</v></c><c s="8"><v>1.25</v></c><c t="d"><v>2024-01-01T09:00:00Z</v></c></row>`: "2024-01-01 09:00:00\t1.25\t2024-01-01 09:00:00",
	`<row hidden="1"><c><v>7</v></c></row>`:                                                                    "7the rows that are hidden or filtered out, 1 in all, were read like the others",
}

func TestCells(t *testing.T) {
	for rows, want := range cells {
		parts := book(shared, rows)
		if got, err := read(pack(t, parts), ""); got != want {
			t.Errorf("%s: got %q, error %v", rows, got, err)
		}
		for name, part := range parts {
			parts[name] = strings.NewReplacer(mainSpace, "http://purl.oclc.org/ooxml/spreadsheetml/main",
				relations, "http://purl.oclc.org/ooxml/officeDocument/relationships").Replace(part)
		}
		if got, err := read(pack(t, parts), ""); got != want {
			t.Errorf("%s, strict: got %q, error %v", rows, got, err)
		}
	}
}

func TestChoiceOfSheet(t *testing.T) {
	const note = `<row><c t="str"><v>no</v></c></row>`
	packed := pack(t, book("", "", note, numbers, numbers+numbers+numbers+note))
	for choice, want := range map[string]string{
		"": "1\t2" + `of the sheets "S2", "S3", "S4", only "S3" was read; to be sure, pass --sheet`, "s3": "1\t2", "3": "1\t2",
		"S2": "f:1: refused", "9": `f: the workbook has no sheet "9" with cells in it; it has "S1", "S2", "S3", "S4"`,
	} {
		if got, err := read(packed, choice); got != want && (err == nil || err.Error() != want) {
			t.Errorf("%q: got %q, error %v", choice, got, err)
		}
	}
	_, err := read(pack(t, book("", numbers+numbers+numbers+note, numbers)), "")
	if err == nil || !strings.Contains(err.Error(), `f:1: in the sheet "S1": refused`) {
		t.Errorf("a faulty table was passed over: error %v", err)
	}
}

func TestPartsAreFoundByTheirRelationships(t *testing.T) {
	parts := book(shared, "", `<row><c t="s"><v>1</v></c></row>`)
	parts["_rels/.rels"] = `<Relationships><Relationship Id="a" Type="` + relations + `/officeDocument" Target="xl/main.xml"/></Relationships>`
	parts["xl/main.xml"], parts["xl/workbook.xml"] = parts["xl/workbook.xml"], "<decoy/>"
	parts["xl/_rels/main.xml.rels"] = strings.Replace(parts["xl/_rels/workbook.xml.rels"], "/worksheet", "/chartsheet", 1)
	for _, choice := range []string{"", "2", "S2"} {
		if got, err := read(pack(t, parts), choice); got != "New York" {
			t.Errorf("%q: got %q, error %v", choice, got, err)
		}
	}
}

func TestAFormulasPlaceholderIsNoValue(t *testing.T) {
	const zeros = `<row><c><f>A9</f><v>0</v></c><c><f t="shared"/><v>0</v></c></row>`
	for _, c := range []struct{ rows, due, want string }{
		{zeros, "1", "=A9\t=…"},
		{zeros, "0", "0\t0every formula has the value 0;"},
		{zeros + `<row><c><f>A9</f><v>3</v></c></row>`, "1", "0\t0\n3"},
	} {
		parts := book("", c.rows)
		parts["xl/workbook.xml"] = strings.Replace(parts["xl/workbook.xml"], "</sheets>", `</sheets><calcPr fullCalcOnLoad="`+c.due+`"/>`, 1)
		if got, err := read(pack(t, parts), ""); !strings.HasPrefix(got, c.want) {
			t.Errorf("%+v: got %q, error %v", c, got, err)
		}
	}
}

func TestRefusals(t *testing.T) {
	whole := pack(t, book("", numbers))
	var bomb bytes.Buffer
	out := zip.NewWriter(&bomb)
	if _, err := out.CreateRaw(&zip.FileHeader{Name: "doc.kml", Method: zip.Deflate, UncompressedSize64: 65 << 20}); err != nil || out.Close() != nil {
		t.Fatal(err)
	}
	for want, packed := range map[string][]byte{
		"damaged or cut short":       whole[:len(whole)-30],
		"checksum":                   bytes.Replace(whole, []byte("<v>2"), []byte("<v>3"), 1),
		"more than the limit of 64":  bomb.Bytes(),
		"refers to something":        pack(t, book("", `<row><c t="s"><v>5</v></c></row>`)),
		"outside the sheet":          pack(t, book("", `<row r="2000000000"><c><v>5</v></c></row>`)),
		"too many blanks":            pack(t, book("", strings.Repeat(`<row><c r="XFD"><v>5</v></c></row>`, 600))),
		"no visible sheet":           pack(t, book("", "")),
		"save it as .xlsx or CSV":    pack(t, map[string]string{"content.xml": ""}),
		"neither an .xlsx workbook ": pack(t, map[string]string{"stops.csv": ""}),
	} {
		if _, err := read(packed, ""); !input.Is(err) || !strings.Contains(err.Error(), want) {
			t.Errorf("got the error %v, want %q", err, want)
		}
	}
}

func TestKMZ(t *testing.T) {
	link := func(to string) string { return "<NetworkLink><Link><href>" + to + "</href></Link></NetworkLink>" }
	point := func(at string) string {
		return "<Placemark><Point><coordinates>" + at + "</coordinates></Point></Placemark>"
	}
	got, err := read(pack(t, map[string]string{
		"a.kml": "<kml>" + point("7,8") + "</kml>", "images/a.png": "",
		"doc.kml":     "<kml>" + point("1,2") + link("in/my%20b.kml") + "</kml>",
		"in/my b.kml": "<kml>" + point("3,4") + link("../doc.kml") + link("elsewhere.kml") + "</kml>",
	}), "")
	for _, want := range []string{"1\t23\t4", `"a.kml" is in the archive`, "was not followed"} {
		if err != nil || !strings.Contains(got, want) {
			t.Errorf("got %q, error %v, want %q", got, err, want)
		}
	}
}

func TestTextIsWrittenAsText(t *testing.T) {
	var file bytes.Buffer
	rows := [][]string{{"x", "load", "zip", "text"}, {"0.1234567890123456", "5", "00501", "=1+1"}, {"2", "-7.5", "10115", "<_x0041_>"}}
	if err := workbook.Write(&file, rows, func(column int) bool { return column == 0 }); err != nil {
		t.Fatal(err)
	}
	if got, err := read(file.Bytes(), "Tour"); got != "x\tload\tzip\ttext\n0.1234567890123456\t5\t00501\t=1+1\n2\t-7.5\t10115\t<_x0041_>" {
		t.Errorf("read back %q, error %v", got, err)
	}
	z, err := zip.NewReader(bytes.NewReader(file.Bytes()), int64(file.Len()))
	if err != nil {
		t.Fatal(err)
	}
	if styles, err := fs.ReadFile(z, "xl/styles.xml"); err != nil || !bytes.Contains(styles, []byte(`<cellStyle name="Normal"`)) {
		t.Errorf("no default style: error %v", err)
	}
	sheet, err := fs.ReadFile(z, "xl/worksheets/sheet1.xml")
	if err != nil || bytes.Count(sheet, []byte(`t="inlineStr"`)) != 8 || bytes.Contains(sheet, []byte("<f")) {
		t.Errorf("error %v, sheet %s", err, sheet)
	}
}

func TestProgramsThatOnlySolveCarryNoSpreadsheetCode(t *testing.T) {
	const module = "github.com/nocross-solver/nocross/"
	imports, err := exec.Command("go", "list", "-deps", module+"solve", module+"tsp").Output()
	if err != nil {
		t.Skipf("go list cannot be run: %v", err)
	}
	for _, heavy := range []string{"tdewolff", "archive/zip", "files/workbook"} {
		if bytes.Contains(imports, []byte(heavy)) {
			t.Errorf("solve or tsp imports %s", heavy)
		}
	}
}

// BenchmarkRead reads 200,000 rows of five cells.
func BenchmarkRead(b *testing.B) {
	var strs, rows strings.Builder
	for i := range 200_000 {
		fmt.Fprintf(&strs, "<si><t>Stop %d</t></si>", i)
		fmt.Fprintf(&rows, `<row r="%d"><c r="A%[1]d" t="s"><v>%d</v></c>`, i+1, i)
		for _, column := range "BCDE" {
			fmt.Fprintf(&rows, `<c r="%c%d"><v>48.%[2]d</v></c>`, column, i+1)
		}
		rows.WriteString("</row>")
	}
	packed := pack(b, book(strs.String(), rows.String()))
	for b.Loop() {
		if _, err := read(packed, ""); err != nil {
			b.Fatal(err)
		}
	}
}

func FuzzSheet(f *testing.F) {
	for rows := range cells {
		f.Add(shared, rows)
	}
	f.Fuzz(func(t *testing.T, strs, rows string) {
		if _, err := read(pack(t, book(strs, rows)), ""); err != nil && !input.Is(err) {
			t.Fatalf("%v is not marked as bad input", err)
		}
	})
}

func FuzzArchive(f *testing.F) {
	f.Add(pack(f, book(shared, numbers)))
	f.Add(pack(f, map[string]string{"doc.kml": "<kml/>"}))
	f.Fuzz(func(t *testing.T, packed []byte) {
		if _, err := read(packed, ""); err != nil && !input.Is(err) {
			t.Fatalf("%v is not marked as bad input", err)
		}
	})
}
