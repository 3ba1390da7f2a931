package batch

import (
	"bytes"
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

// load returns nil if there is nothing to resume from.
func (c Checkpoint) load() ([]byte, error) {
	if c.path == "" {
		return nil, nil
	}
	data, err := os.ReadFile(c.path)
	if work, ok := bytes.CutPrefix(data, []byte(magic)); ok && err == nil {
		return work, nil
	}
	if c.temporary || errors.Is(err, fs.ErrNotExist) || err == nil && len(data) == 0 {
		return nil, nil
	}
	if err == nil {
		err = fmt.Errorf("%s is not a checkpoint, and would be overwritten: give --checkpoint another name", c.path)
	}
	return nil, err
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
		_, err := fmt.Fprintf(w, "%s%s", magic, run.Checkpoint())
		return err
	})
}
