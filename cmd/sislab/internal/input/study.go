// Package input reads the study and network files that the command line names.
package input

import (
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"

	"sislab/sim/study"
)

// Stdin is the file name that stands for standard input.
const Stdin = "-"

const maxStudyBytes = 256 << 20 // a result file can stand in for its study

// Study is a study, and where it came from.
type Study struct {
	study.Study
	Path        string // of the study
	NetworkPath string // of its network's file, if it has one
}

// ReadStudy reads a study with parse. Given a result file, it takes the study
// that the result carries.
func ReadStudy(ctx context.Context, path string, stdin io.Reader, parse func([]byte) (study.Study, error)) (Study, error) {
	r, err := open(ctx, path, stdin)
	if err != nil {
		return Study{}, err
	}
	defer r.Close()
	data, err := io.ReadAll(io.LimitReader(r, maxStudyBytes))
	if err != nil {
		return Study{}, fmt.Errorf("cannot read %s: %w", Name(path), err)
	}
	s := Study{Path: path}
	if s.Study, err = parse(data); err != nil {
		result, resultErr := study.ParseResult(data)
		if resultErr != nil {
			return Study{}, fmt.Errorf("%s: %w", Name(path), err)
		}
		s.Study, err = result.Study, nil
	}
	switch {
	case s.Network.ID != "":
		err = fmt.Errorf(`%s: network.id names an upload on a server; replace it by "file" and the network's path`, Name(path))
	case s.Network.File != "":
		s.NetworkPath, err = locate(s.Network.File, path)
	}
	return s, err
}

// locate looks for a file beside the study, and then in the working folder.
func locate(file, studyPath string) (string, error) {
	file = filepath.FromSlash(file)
	places, where := []string{file}, ""
	if dir := filepath.Dir(studyPath); !filepath.IsAbs(file) && dir != "." {
		places, where = []string{filepath.Join(dir, file), file}, " beside the study or in the working folder"
	}
	for _, place := range places {
		if _, err := os.Stat(place); !errors.Is(err, fs.ErrNotExist) {
			return place, nil
		}
	}
	return "", fmt.Errorf("%s: network.file: there is no file %s%s; put it there, or correct the path", Name(studyPath), file, where)
}

// Name returns what messages call the file.
func Name(path string) string {
	if path == Stdin {
		return "standard input"
	}
	return path
}

func open(ctx context.Context, path string, stdin io.Reader) (io.ReadCloser, error) {
	if path == Stdin {
		return interruptible(ctx, stdin), nil
	}
	if info, err := os.Stat(path); err == nil && info.IsDir() {
		return nil, fmt.Errorf("%s is a folder: name a file in it", path)
	}
	f, err := os.Open(path)
	if errors.Is(err, fs.ErrNotExist) {
		return nil, fmt.Errorf("there is no file %s: check its name and the working folder", path)
	}
	return f, err
}

// interruptible lets Ctrl-C end a wait for input that never comes.
func interruptible(ctx context.Context, stdin io.Reader) io.ReadCloser {
	r, w := io.Pipe()
	stop := context.AfterFunc(ctx, func() { w.CloseWithError(ctx.Err()) })
	go func() {
		defer stop()
		_, err := io.Copy(w, stdin)
		w.CloseWithError(err)
	}()
	return r
}
