package workbook

import (
	"archive/zip"
	"bytes"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"path"
	"regexp"
	"strings"
)

const namespace = "http://schemas.openxmlformats.org/spreadsheetml/2006/main"

// trim repacks a workbook with only its values and their number formats. The library sets memory
// aside for whatever sizes a file declares, keeps every formatted blank, and passes over cells that
// do not state their position, so it is given a workbook that has none of these.
func (a *archive) trim() ([]byte, error) {
	var packed bytes.Buffer
	out := zip.NewWriter(&packed)
	cells := &cellFilter{}
	for _, f := range a.File {
		name, mend := partFor(pathOf(f), cells)
		if mend == nil {
			continue
		}
		content, err := a.unpack(f)
		if err == nil {
			content, err = mend(content)
		}
		if err != nil {
			return nil, err
		}
		w, err := out.CreateHeader(&zip.FileHeader{Name: name})
		if err == nil {
			_, err = w.Write(content)
		}
		if err != nil {
			return nil, damaged(err)
		}
	}
	err := out.Close()
	return packed.Bytes(), err
}

// partFor returns the name by which the library knows a part, and how to trim it, or nil to drop it.
func partFor(name string, cells *cellFilter) (string, func([]byte) ([]byte, error)) {
	switch folder, base := path.Split(name); strings.ToLower(base) {
	case "workbook.xml", "workbook.xml.rels":
		return strings.ToLower(base), transitional
	case "sharedstrings.xml":
		return "sharedStrings.xml", uncounted
	case "styles.xml":
		return "styles.xml", numberFormats
	default:
		if strings.HasSuffix(folder, "worksheets/") && path.Ext(base) == ".xml" {
			return "xl/worksheets/" + base, cells.filter
		}
		return "", nil
	}
}

// transitional gives a "Strict Open XML" workbook the usual namespaces.
func transitional(part []byte) ([]byte, error) {
	return []byte(strings.NewReplacer(
		"http://purl.oclc.org/ooxml/spreadsheetml/main", namespace,
		"http://purl.oclc.org/ooxml/officeDocument/relationships", "http://schemas.openxmlformats.org/officeDocument/2006/relationships",
	).Replace(string(part))), nil
}

// uncounted takes the declared count off the shared strings.
func uncounted(part []byte) ([]byte, error) {
	return regexp.MustCompile(`<((?:[^\s<>/:]+:)?sst)\s[^>]*?(/?)>`).ReplaceAll(part, []byte("<$1$2>")), nil
}

// numberFormats keeps of the styles only what tells a date or a postcode from a number.
func numberFormats(part []byte) ([]byte, error) {
	var styles struct {
		Formats []struct {
			ID   int    `xml:"numFmtId,attr"`
			Code string `xml:"formatCode,attr"`
		} `xml:"numFmts>numFmt"`
		Cells []struct {
			Format int `xml:"numFmtId,attr"`
		} `xml:"cellXfs>xf"`
	}
	if err := newDecoder(part).Decode(&styles); err != nil {
		return nil, damaged(err)
	}
	out := fmt.Appendf(nil, `<styleSheet xmlns=%q><numFmts count="%d">`, namespace, len(styles.Formats))
	for _, f := range styles.Formats {
		out = fmt.Appendf(out, `<numFmt numFmtId="%d" formatCode="%s"/>`, f.ID, escapeXML(f.Code[:min(len(f.Code), 255)]))
	}
	out = fmt.Appendf(out, `</numFmts><cellXfs count="%d">`, len(styles.Cells))
	for _, c := range styles.Cells {
		out = fmt.Appendf(out, `<xf numFmtId="%d"/>`, c.Format)
	}
	return append(out, "</cellXfs></styleSheet>"...), nil
}

func newDecoder(part []byte) *xml.Decoder { return xml.NewDecoder(bytes.NewReader(part)) }

func escapeXML(s string) string {
	var b strings.Builder
	_ = xml.EscapeText(&b, []byte(s)) // a Builder cannot fail
	return b.String()
}

// eachToken passes on the tokens of a part, each with the offsets at which it starts and ends.
func eachToken(part []byte, visit func(token xml.Token, start, end int64) error) error {
	for decoder := newDecoder(part); ; {
		start := decoder.InputOffset()
		token, err := decoder.Token()
		if errors.Is(err, io.EOF) {
			return nil
		} else if err != nil {
			return damaged(err)
		}
		if err := visit(token, start, decoder.InputOffset()); err != nil {
			return err
		}
	}
}
