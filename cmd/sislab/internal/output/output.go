// Package output writes files so that a failure leaves the old content intact.
package output

import (
	"bufio"
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
)

// Check reports, without touching the file, whether [Write] could write it, and
// refuses a path that is one of the inputs.
func Check(path string, inputs ...string) error {
	info, err := os.Stat(path)
	if err == nil {
		if info.IsDir() {
			return fmt.Errorf("cannot write %s: it is a folder; name a file in it", path)
		}
		if !info.Mode().IsRegular() {
			return nil
		}
		for _, input := range inputs {
			if other, err := os.Stat(input); err == nil && os.SameFile(info, other) {
				return fmt.Errorf("writing %s would overwrite an input: choose another name", path)
			}
		}
	}
	draft, err := createBeside(resolve(path))
	if err != nil {
		return explain(path, err)
	}
	return errors.Join(draft.Close(), os.Remove(draft.Name()))
}

// Write replaces the file with what content writes, all at once or not at all.
// It follows a symbolic link, and writes straight into a pipe or a device.
func Write(path string, content func(io.Writer) error) error {
	old, err := os.Stat(path)
	if err == nil && !old.Mode().IsRegular() {
		return explain(path, writeInto(path, content))
	}
	return explain(path, replace(resolve(path), old, content))
}

func writeInto(path string, content func(io.Writer) error) error {
	f, err := os.OpenFile(path, os.O_WRONLY, 0)
	if err != nil {
		return err
	}
	return errors.Join(Buffered(f, content), f.Close())
}

func replace(path string, old fs.FileInfo, content func(io.Writer) error) error {
	draft, err := createBeside(path)
	if err != nil {
		return err
	}
	defer os.Remove(draft.Name())
	if old != nil {
		_ = draft.Chmod(old.Mode().Perm()) // some file systems have no modes
	}
	if err = Buffered(draft, content); err == nil {
		err = draft.Sync()
	}
	if err := errors.Join(err, draft.Close()); err != nil {
		return err
	}
	return os.Rename(draft.Name(), path)
}

// Buffered gives content a buffer in front of w, and flushes it.
func Buffered(w io.Writer, content func(io.Writer) error) error {
	buffer := bufio.NewWriterSize(w, 1<<16)
	if err := content(buffer); err != nil {
		return err
	}
	return buffer.Flush()
}

// createBeside differs from os.CreateTemp in giving the usual permissions.
func createBeside(path string) (*os.File, error) {
	name := filepath.Join(filepath.Dir(path), ".sislab-"+rand.Text()[:10]+".tmp")
	return os.OpenFile(name, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
}

func resolve(path string) string {
	if target, err := filepath.EvalSymlinks(path); err == nil {
		return target
	}
	return path
}

// explain names the user's file in place of the draft.
func explain(path string, err error) error {
	if err == nil {
		return nil
	}
	if errors.Is(err, fs.ErrNotExist) {
		return fmt.Errorf("cannot write %s: the folder %s does not exist; create it, or choose another place", path, filepath.Dir(path))
	}
	if system, ok := errors.AsType[*fs.PathError](err); ok {
		return fmt.Errorf("cannot write %s: %w; choose another place", path, system.Err)
	}
	return fmt.Errorf("cannot write %s: %w", path, err)
}
