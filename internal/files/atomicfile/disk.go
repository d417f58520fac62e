package atomicfile

import (
	"cmp"
	"errors"
	"io/fs"
	"os"
	"syscall"
)

// disk holds the calls that file systems differ on, so that tests can play a network mount.
type disk struct {
	chmod func(*os.File, fs.FileMode) error
	link  func(from, to string) error
	sync  func(*os.File) error
}

func realDisk() disk { return disk{(*os.File).Chmod, os.Link, (*os.File).Sync} }

// publish gives a temporary file its name. The content reaches the disk first, and then the name.
func (d disk) publish(f *os.File, target string, rename func(from, to string) error) error {
	if err := errors.Join(d.sync(f), f.Close()); err != nil {
		return err
	}
	if err := rename(f.Name(), target); err != nil {
		return err
	}
	return d.syncFolder(cmp.Or(folderOf(target), "."))
}

// syncFolder reports only a fault of the disk. Windows and some mounts cannot sync a folder,
// and a folder may be writable but not readable.
func (d disk) syncFolder(path string) error {
	folder, err := os.Open(path)
	if err == nil {
		defer folder.Close()
		err = d.sync(folder)
	}
	if errors.Is(err, syscall.EIO) || errors.Is(err, syscall.ENOSPC) {
		return err
	}
	return nil
}

// renameUnlessTaken uses a link, which never replaces, even over NFS. File systems without links
// get a rename, which is still whole but lets the last writer win.
func (d disk) renameUnlessTaken(from, to string) error {
	if err := d.link(from, to); err == nil || errors.Is(err, fs.ErrExist) {
		return nil
	}
	return os.Rename(from, to)
}
