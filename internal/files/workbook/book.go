package workbook

import (
	"archive/zip"
	"errors"
	"path"
	"slices"
)

var (
	errNoBook  = errors.New("the archive holds no workbook")
	errUnsound = errors.New("the workbook is damaged: a part is missing, or refers to something that is not in it")
)

// book is what the sheets of a workbook share.
type book struct {
	Sheets     []sheetEntry `xml:"sheets>sheet"`
	Properties struct {
		From1904 bool `xml:"date1904,attr"`
	} `xml:"workbookPr"`
	Calculation struct {
		// Due is set by programs that write formulas but cannot work them out.
		Due bool `xml:"fullCalcOnLoad,attr"`
	} `xml:"calcPr"`

	archive *archive
	strings []string
	formats []format // by style
}

type sheetEntry struct {
	Name  string    `xml:"name,attr"`
	State string    `xml:"state,attr"`
	ID    string    `xml:"id,attr"`
	part  *zip.File // nil for a chart
}

func (a *archive) book() (*book, error) {
	links, err := a.related("")
	if err != nil {
		return nil, err
	}
	main := a.find("xl/workbook.xml")
	if at := slices.IndexFunc(links, func(r relationship) bool { return r.Type == "officeDocument" }); at >= 0 {
		main = links[at].part
	}
	if main == nil || path.Ext(main.Name) == ".bin" {
		return nil, errNoBook
	}
	b, err := decode[book](a, main)
	if err != nil {
		return nil, err
	} else if b.Sheets == nil {
		return nil, errNoBook
	}
	b.archive = a
	if links, err = a.related(pathOf(main)); err != nil {
		return nil, err
	}
	return &b, b.follow(links)
}

func (b *book) follow(links []relationship) (err error) {
	byID := map[string]relationship{}
	for _, link := range links {
		byID[link.ID] = link
		switch link.Type {
		case "sharedStrings":
			err = b.readStrings(link.part)
		case "styles":
			b.formats, err = readFormats(b.archive, link.part)
		}
		if err != nil {
			return err
		}
	}
	for i, s := range b.Sheets {
		link, ok := byID[s.ID]
		if !ok || link.Type == "worksheet" && link.part == nil {
			return errUnsound
		} else if link.Type == "worksheet" {
			b.Sheets[i].part = link.part
		}
	}
	return nil
}

// readStrings reads the texts that cells refer to by number.
func (b *book) readStrings(part *zip.File) error {
	content, err := b.archive.unpack(part)
	for l := newLexer(content); l.next(); {
		if l.name == "si" {
			b.strings = append(b.strings, l.richText())
		}
	}
	return err
}
