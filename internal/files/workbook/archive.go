package workbook

import (
	"archive/zip"
	"bytes"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"path"
	"strings"

	"github.com/nocross-solver/nocross/internal/files/text"
)

const (
	// maxUnpacked bounds the parts that are read. Pictures, charts and hidden sheets are never unpacked.
	maxUnpacked = 64 << 20
	maxEntries  = 10_000
)

// archive is a zip file, with what it may still unpack.
type archive struct {
	*zip.Reader
	allowance uint64
}

func openArchive(r io.Reader) (*archive, error) {
	packed, err := text.Slurp(r, 0)
	switch {
	case err != nil:
		return nil, err
	case strings.Count(packed, "PK\x01\x02") > maxEntries:
		return nil, fmt.Errorf("the archive has more than the limit of %d parts", maxEntries)
	}
	z, err := zip.NewReader(strings.NewReader(packed), int64(len(packed)))
	if err != nil && !errors.Is(err, zip.ErrInsecurePath) { // nothing is written to disk
		return nil, damaged(err)
	}
	return &archive{z, maxUnpacked}, nil
}

func damaged(err error) error {
	return fmt.Errorf("the workbook or archive is damaged or cut short: %s", text.Quote(err.Error()))
}

func pathOf(f *zip.File) string { return strings.ReplaceAll(f.Name, `\`, "/") }

// find returns the part with the given path, in any letter case, or nil.
func (a *archive) find(name string) *zip.File {
	for _, f := range a.File {
		if strings.EqualFold(strings.TrimPrefix(pathOf(f), "/"), strings.TrimPrefix(name, "/")) {
			return f
		}
	}
	return nil
}

// unpack can trust the size that a part declares, since package zip fails on the first byte beyond
// it. It gives nothing for a part that is nil.
func (a *archive) unpack(f *zip.File) ([]byte, error) {
	if f == nil {
		return nil, nil
	} else if f.UncompressedSize64 > a.allowance {
		return nil, errors.New("the archive unpacks to more than the limit of 64 MiB: save the stops alone as CSV, or unpack a KMZ file")
	}
	a.allowance -= f.UncompressedSize64
	r, err := f.Open()
	if err != nil {
		return nil, damaged(err)
	}
	defer r.Close()
	content := bytes.NewBuffer(make([]byte, 0, f.UncompressedSize64+bytes.MinRead))
	if _, err := content.ReadFrom(r); err != nil {
		return nil, damaged(err)
	}
	return content.Bytes(), nil
}

// decode unmarshals a small part, if there is one.
func decode[T any](a *archive, f *zip.File) (value T, err error) {
	content, err := a.unpack(f)
	if err != nil || f == nil {
		return value, err
	}
	if err := xml.Unmarshal(content, &value); err != nil {
		return value, damaged(err)
	}
	return value, nil
}

// relationship leads from one part to another, whose name a writer is free to choose.
type relationship struct {
	ID     string `xml:"Id,attr"`
	Type   string `xml:",attr"`
	Target string `xml:",attr"`
	part   *zip.File
}

// related returns the relationships of a part, or for "" those of the archive. Each Type is cut to its last word.
func (a *archive) related(name string) ([]relationship, error) {
	folder, base := path.Split(name)
	list, err := decode[struct{ Relationship []relationship }](a, a.find(folder+"_rels/"+base+".rels"))
	for i, r := range list.Relationship {
		if r.Target = strings.ReplaceAll(r.Target, `\`, "/"); !path.IsAbs(r.Target) {
			r.Target = path.Join(folder, r.Target)
		}
		list.Relationship[i] = relationship{r.ID, path.Base(r.Type), r.Target, a.find(r.Target)}
	}
	return list.Relationship, err
}
