package output

import (
	"errors"
	"io"
	"os"
	"path/filepath"
	"testing"
)

func TestWriteIsAllOrNothing(t *testing.T) {
	dir := t.TempDir()
	target, link := filepath.Join(dir, "target"), filepath.Join(dir, "link")
	if err := errors.Join(os.WriteFile(target, []byte("old"), 0o600), os.Symlink(target, link)); err != nil {
		t.Skip(err)
	}
	for _, c := range []struct {
		failure error
		want    string
	}{{errors.New("the disk is full"), "old"}, {nil, "new"}} {
		err := Write(link, func(w io.Writer) error {
			_, err := io.WriteString(w, "new")
			return errors.Join(err, c.failure)
		})
		got, _ := os.ReadFile(target)
		info, _ := os.Stat(target)
		files, _ := os.ReadDir(dir)
		if !errors.Is(err, c.failure) || string(got) != c.want || info.Mode().Perm() != 0o600 || len(files) != 2 {
			t.Errorf("after %v: the error is %v, the file holds %q with mode %v, and there are %d files", c.failure, err, got, info.Mode(), len(files))
		}
	}
}
