package atomicfile

import (
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"syscall"
	"testing"
)

// bothWays creates a file and then replaces it.
func bothWays(d disk, path string) error {
	if err := d.create(path, []byte("first")); err != nil {
		return err
	}
	return d.write(path, func(w io.Writer) error { _, err := io.WriteString(w, "second"); return err })
}

// onFolderSync returns a disk that calls do in place of syncing a folder.
func onFolderSync(do func() error) disk {
	d := realDisk()
	d.sync = func(f *os.File) error {
		if info, err := f.Stat(); err != nil || !info.IsDir() {
			return err
		}
		return do()
	}
	return d
}

func TestAMountWithoutPermissionsLinksOrFolderSyncs(t *testing.T) {
	d, path := onFolderSync(func() error { return syscall.EINVAL }), filepath.Join(t.TempDir(), "f")
	d.chmod = func(*os.File, fs.FileMode) error { return syscall.EPERM }
	d.link = func(_, _ string) error { return syscall.EPERM }
	err := bothWays(d, path)
	if got, _ := os.ReadFile(path); err != nil || string(got) != "second" {
		t.Errorf("the file holds %q (error %v)", got, err)
	}
}

func TestTheFolderIsSyncedOnceItHasTheFile(t *testing.T) {
	path := filepath.Join(t.TempDir(), "f")
	var seen []string
	err := bothWays(onFolderSync(func() error {
		content, _ := os.ReadFile(path)
		seen = append(seen, string(content))
		return nil
	}), path)
	if err != nil || !slices.Equal(seen, []string{"first", "second"}) {
		t.Errorf("the syncs saw %q (error %v)", seen, err)
	}
	if err := bothWays(onFolderSync(func() error { return syscall.EIO }), path); !errors.Is(err, syscall.EIO) {
		t.Errorf("a failing disk gives %v", err)
	}
}
