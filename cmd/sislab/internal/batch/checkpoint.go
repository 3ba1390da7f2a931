package batch

import (
	"crypto/sha256"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"

	"sislab/cmd/sislab/internal/output"
	"sislab/sim/study"
)

// magic starts a checkpoint file, so that no other file is ever overwritten.
const magic = "sislab checkpoint\n"

// Checkpoint is the file that keeps a run's finished tasks. The zero value
// keeps nothing.
type Checkpoint struct {
	path      string
	temporary bool // made on demand, and removed once the run has finished
}

// CheckpointAt returns a checkpoint that the user named, and that is kept.
func CheckpointAt(path string) (Checkpoint, error) {
	return Checkpoint{path: path}, output.Check(path)
}

// CheckpointFor returns a temporary checkpoint in dir, named after the study,
// so that the same command finds it again.
func CheckpointFor(s study.Study, dir string) (Checkpoint, error) {
	data, err := json.Marshal(s)
	sum := sha256.Sum256(data)
	return Checkpoint{path: filepath.Join(dir, fmt.Sprintf("%x.checkpoint", sum[:8])), temporary: true}, err
}

// load returns the zero value if there is nothing to resume from.
func (c Checkpoint) load() (study.Saved, error) {
	if c.path == "" {
		return study.Saved{}, nil
	}
	file, size, err := c.open()
	if err == nil {
		return study.Saved{Bytes: size, Open: func() (io.ReadCloser, error) {
			file, _, err := c.open()
			return file, err
		}}, file.Close()
	}
	if c.temporary || errors.Is(err, fs.ErrNotExist) || errors.Is(err, io.EOF) { // the last for an empty file
		err = nil
	}
	return study.Saved{}, err
}

// open returns the file past its magic, and the bytes that are left.
func (c Checkpoint) open() (*os.File, int64, error) {
	file, err := os.Open(c.path)
	if err != nil {
		return nil, 0, err
	}
	head := make([]byte, len(magic))
	info, err := file.Stat()
	if err == nil {
		_, err = io.ReadFull(file, head)
	}
	if err == nil && string(head) == magic {
		return file, info.Size() - int64(len(magic)), nil
	}
	if file.Close(); err == nil || errors.Is(err, io.ErrUnexpectedEOF) {
		err = fmt.Errorf("%s is not a checkpoint, and would be overwritten: give --checkpoint another name", c.path)
	}
	return nil, 0, err
}

func (c Checkpoint) save(run *study.Run) error {
	if c.path == "" {
		return nil
	}
	if c.temporary {
		if err := os.MkdirAll(filepath.Dir(c.path), 0o700); err != nil {
			return fmt.Errorf("%w; name a file with --checkpoint", err)
		}
	}
	return output.Write(c.path, func(w io.Writer) error {
		if _, err := io.WriteString(w, magic); err != nil {
			return err
		}
		return run.WriteCheckpoint(w)
	})
}
