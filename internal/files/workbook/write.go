package workbook

import (
	"archive/zip"
	"bytes"
	"encoding/xml"
	"fmt"
	"io"
	"strconv"
	"strings"
	"unicode/utf8"
)

const (
	// MaxCells keeps a workbook that is written within what can be read back.
	MaxCells = 1 << 20
	// maxCellLength is the most characters that Excel takes in a cell.
	maxCellLength = 32_767

	schemas   = "http://schemas.openxmlformats.org/"
	mainSpace = ` xmlns="` + schemas + `spreadsheetml/2006/main"`
	relations = schemas + "officeDocument/2006/relationships"
	links     = `<Relationships xmlns="` + schemas + `package/2006/relationships">`
	partType  = ` ContentType="application/vnd.openxmlformats-officedocument.spreadsheetml.`
)

// fixedParts are the least that a workbook of one sheet needs, with the default style.
var fixedParts = [...][2]string{
	{"[Content_Types].xml", `<Types xmlns="` + schemas + `package/2006/content-types">` +
		`<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/><Default Extension="xml" ContentType="application/xml"/>` +
		`<Override PartName="/xl/workbook.xml"` + partType + `sheet.main+xml"/><Override PartName="/xl/styles.xml"` + partType + `styles+xml"/>` +
		`<Override PartName="/xl/worksheets/sheet1.xml"` + partType + `worksheet+xml"/></Types>`},
	{"_rels/.rels", links + `<Relationship Id="rId1" Type="` + relations + `/officeDocument" Target="xl/workbook.xml"/></Relationships>`},
	{"xl/workbook.xml", `<workbook` + mainSpace + ` xmlns:r="` + relations + `"><sheets><sheet name="Tour" sheetId="1" r:id="rId1"/></sheets></workbook>`},
	{"xl/_rels/workbook.xml.rels", links + `<Relationship Id="rId1" Type="` + relations + `/worksheet" Target="worksheets/sheet1.xml"/>` +
		`<Relationship Id="rId2" Type="` + relations + `/styles" Target="styles.xml"/></Relationships>`},
	{"xl/styles.xml", `<styleSheet` + mainSpace + `><fonts count="1"><font><sz val="11"/><name val="Calibri"/></font></fonts>` +
		`<fills count="2"><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill></fills>` +
		`<borders count="1"><border><left/><right/><top/><bottom/><diagonal/></border></borders>` +
		`<cellStyleXfs count="1"><xf numFmtId="0" fontId="0" fillId="0" borderId="0"/></cellStyleXfs>` +
		`<cellXfs count="1"><xf numFmtId="0" fontId="0" fillId="0" borderId="0" xfId="0"/></cellXfs>` +
		`<cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles></styleSheet>`},
}

// Write writes a workbook with the one sheet "Tour", whose first row is headings. A column becomes numbers
// if it is exact, or if every cell would show just as it is written: 007, +44 20 and =1+1 stay text.
func Write(w io.Writer, rows [][]string, exact func(column int) bool) error {
	sheet := bytes.NewBufferString(`<worksheet` + mainSpace + `><cols>`)
	numeric := make([]bool, len(rows[0]))
	for column := range numeric {
		width := 8
		numeric[column] = true
		for i, row := range rows {
			numeric[column] = numeric[column] && (i == 0 || exact(column) || survivesAsNumber(row[column]))
			width = max(width, utf8.RuneCountInString(row[column]))
		}
		if width > maxCellLength {
			return fmt.Errorf("a cell under %q has more than the %d characters that a workbook allows: write a .csv file", rows[0][column], maxCellLength)
		}
		fmt.Fprintf(sheet, `<col min="%d" max="%[1]d" width="%d" customWidth="1"/>`, column+1, min(width, 40)+2)
	}
	sheet.WriteString(`</cols><sheetData>`)
	for i, row := range rows {
		fmt.Fprintf(sheet, `<row r="%d">`, i+1)
		for column, value := range row {
			if i > 0 && numeric[column] && value != "" {
				fmt.Fprintf(sheet, `<c r="%s%d"><v>%s</v></c>`, letters(column), i+1, value)
			} else if value != "" {
				fmt.Fprintf(sheet, `<c r="%s%d" t="inlineStr"><is><t>`, letters(column), i+1)
				_ = xml.EscapeText(sheet, []byte(escapes.ReplaceAllString(value, "_x005F$0"))) // a Buffer cannot fail
				sheet.WriteString(`</t></is></c>`)
			}
		}
		sheet.WriteString(`</row>`)
	}
	out := zip.NewWriter(w)
	for _, part := range append(fixedParts[:], [2]string{"xl/worksheets/sheet1.xml", sheet.String() + `</sheetData></worksheet>`}) {
		w, err := out.Create(part[0])
		if err == nil {
			_, err = fmt.Fprint(w, xml.Header, part[1])
		}
		if err != nil {
			return err
		}
	}
	return out.Close()
}

// letters names a column: A for 0, and AA for 26.
func letters(column int) string {
	if column < 0 {
		return ""
	}
	return letters(column/26-1) + string(rune('A'+column%26))
}

// survivesAsNumber allows 11 digits, beyond which a spreadsheet shows an exponent or rounds.
func survivesAsNumber(cell string) bool {
	x, err := strconv.ParseFloat(cell, 64)
	return cell == "" || err == nil && len(cell) <= 11 && strings.Trim(cell, "-.0123456789") == "" && strconv.FormatFloat(x, 'f', -1, 64) == cell
}
