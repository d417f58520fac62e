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

	"github.com/nocross-solver/nocross/internal/files/text"
	"github.com/nocross-solver/nocross/internal/files/workbook"
	"github.com/nocross-solver/nocross/internal/input"
)

const (
	mainSpace = "http://schemas.openxmlformats.org/spreadsheetml/2006/main"
	relations = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
	shared    = `<si><t>緯度</t><rPh sb="0" eb="2"><t>イド</t></rPh></si><si><r><t>New</t></r><r><t xml:space="preserve"> York</t></r></si>`
	styles    = `<numFmts><numFmt numFmtId="164" formatCode="00000"/></numFmts><cellXfs><xf/><xf numFmtId="2"/><xf numFmtId="14"/><xf numFmtId="164"/><xf numFmtId="20"/></cellXfs>`
	numbers   = `<row><c><v>1</v></c><c><v>2</v></c></row>`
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
		"xl/sharedStrings.xml": fmt.Sprintf(`<sst xmlns=%q count="2000000000">%s</sst>`, mainSpace, strs),
		"xl/styles.xml":        fmt.Sprintf(`<styleSheet xmlns=%q>%s</styleSheet>`, mainSpace, styles),
	}
	var list, links string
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
	return workbook.Parse(bytes.NewReader(packed), "f", choice, func(c text.Converted) (string, error) {
		s, err := text.Read(c, "f")
		if strings.Contains(s, "no") {
			return "", input.At("f", 1, "refused")
		}
		return s + strings.Join(c.Warnings, ""), err
	})
}

var cells = map[string]string{
	`<row r="2"><c r="B2" t="s"><v>0</v></c><c r="D2" t="s"><v>1</v></c></row>`:                 "\n\t緯度\t\tNew York",
	`<row><c s="1"><v>52.370000000000005</v></c><c s="1"/><c><v>1E-3</v></c></row>`:             "52.370000000000005\t\t0.001",
	`<row><c s="2"><v>45292</v></c><c s="3"><v>501</v></c><c s="4"><v>0.375</v></c></row>`:      "2024-01-01\t00501\t09:00:00",
	`<row><c><f>1+1</f><v>2</v></c><c><f>A1</f></c><c t="e"><v>#N/A</v></c></row>`:              "2\t=A1\t\"#N/A\"",
	`<row><c t="inlineStr"><is><t>a_x000D_&#10;"b"</t></is></c><c t="b"><v>1</v></c></row>`:     "\"a\u2028\"\"b\"\"\"\tTRUE",
	`<x:row xmlns:x="m" spans="1:2000000000"><x:c><x:v>7</x:v></x:c></x:row><row r="1048576"/>`: "7",
	`<row hidden="1"><c><v>7</v></c></row>`:                                                     "7the rows that are hidden or filtered out, 1 in all, were read like the others",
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
		"S2": "f:1: refused", "9": `f: the workbook has no sheet "9"; it has "S1", "S2", "S3", "S4"`,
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
	if got, err := read(pack(t, map[string]string{"doc.kml": "<kml/>", "images/a.png": ""}), ""); got != "<kml/>" {
		t.Errorf("got %q, error %v", got, err)
	}
}

func TestTextIsWrittenAsText(t *testing.T) {
	var file bytes.Buffer
	rows := [][]string{{"x", "load", "zip", "text"}, {"0.1234567890123456", "5", "00501", "=1+1"}, {"2", "-7.5", "10115", "<_x0041_>"}}
	if err := workbook.Write(&file, "Tour", rows, func(column int) bool { return column == 0 }); err != nil {
		t.Fatal(err)
	}
	if got, err := read(file.Bytes(), "Tour"); got != "x\tload\tzip\ttext\n0.1234567890123456\t5\t00501\t=1+1\n2\t-7.5\t10115\t<_x0041_>" {
		t.Errorf("read back %q, error %v", got, err)
	}
	z, err := zip.NewReader(bytes.NewReader(file.Bytes()), int64(file.Len()))
	if err != nil {
		t.Fatal(err)
	}
	sheet, err := fs.ReadFile(z, "xl/worksheets/sheet1.xml")
	if err != nil || bytes.Count(sheet, []byte(`t="s"`)) != 8 || bytes.Contains(sheet, []byte("<f")) {
		t.Errorf("error %v, sheet %s", err, sheet)
	}
}

func TestProgramsThatOnlySolveCarryNoSpreadsheetCode(t *testing.T) {
	const module = "github.com/nocross-solver/nocross/"
	imports, err := exec.Command("go", "list", "-deps", module+"solve", module+"tsp").Output()
	if err != nil {
		t.Skipf("go list cannot be run: %v", err)
	}
	for _, heavy := range []string{"xlsx", "archive/zip", "files/workbook"} {
		if bytes.Contains(imports, []byte(heavy)) {
			t.Errorf("solve or tsp imports %s", heavy)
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
