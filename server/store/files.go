package store

import (
	"bufio"
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"regexp"
	"runtime"
)

// The kinds of file, which are their extensions.
const (
	original   = ".original"
	graph      = ".graph"
	checkpoint = ".checkpoint"
	draft      = ".draft"
)

var (
	validID = regexp.MustCompile(`^[a-z0-9]{1,32}$`)
	ourFile = regexp.MustCompile(`^([a-z0-9]{1,32})\.(original|graph|checkpoint|draft)$`)
)

func (s *Store) files() string { return filepath.Join(s.dir, "files") }

// path returns where a file belongs. No id can lead out of the folder.
func (s *Store) path(id, kind string) (string, error) {
	if !validID.MatchString(id) {
		return "", fmt.Errorf("%.40q is not an id; %w", id, ErrNotFound)
	}
	return filepath.Join(s.files(), id+kind), nil
}

func (s *Store) openFile(id, kind string) (*os.File, error) {
	path, err := s.path(id, kind)
	if err != nil {
		return nil, err
	}
	return os.Open(path)
}

func (s *Store) fileBytes(id, kind string) int64 {
	path, err := s.path(id, kind)
	if err != nil {
		return 0
	}
	return max(sizeOf(path)-blockBytes, 0)
}

func (s *Store) removeFiles(id string, kinds ...string) {
	for _, kind := range kinds {
		if path, err := s.path(id, kind); err == nil {
			_ = s.replaceFile(path, os.Remove) // what stays is removed by the next Open
		}
	}
}

// Draft is a file that is on the disk but not yet part of the store.
type Draft struct {
	store *Store
	path  string
	size  int64
}

// NewDraft streams what write produces to the disk. Discard the draft after use.
func (s *Store) NewDraft(write func(io.Writer) error) (*Draft, error) {
	f, err := os.CreateTemp(s.files(), "*"+draft)
	if err != nil {
		return nil, explain(err)
	}
	d, metered := &Draft{store: s, path: f.Name()}, &meteredFile{Writer: f, store: s}
	buffer := bufio.NewWriterSize(metered, 64<<10)
	if err = write(buffer); err == nil {
		err = buffer.Flush()
	}
	if err == nil {
		d.size, err = f.Seek(0, io.SeekCurrent)
	}
	if err == nil {
		err = f.Sync()
	}
	if closed := f.Close(); err == nil {
		err = closed
	}
	s.give(metered.taken - sizeOf(d.path)) // from here on it counts as what it is on the disk
	if err != nil {
		d.Discard()
		return nil, explain(err)
	}
	return d, nil
}

// Size returns the draft's length in bytes.
func (d *Draft) Size() int64 { return d.size }

// Open opens the draft for reading.
func (d *Draft) Open() (*os.File, error) { return os.Open(d.path) }

// Discard removes the draft, unless the store has taken it.
func (d *Draft) Discard() {
	if d.path != "" {
		_ = d.store.replaceFile(d.path, os.Remove) // what stays is removed by the next Open
	}
}

// keep gives a draft its lasting name.
func (s *Store) keep(d *Draft, id, kind string) error {
	path, err := s.path(id, kind)
	if err != nil {
		return err
	}
	if err := s.replaceFile(path, func(path string) error { return os.Rename(d.path, path) }); err != nil {
		return explain(err)
	}
	d.path = ""
	return explain(syncFolder(s.files()))
}

// syncFolder makes the names in a folder durable, where the system can.
func syncFolder(path string) error {
	if runtime.GOOS == "windows" {
		return nil
	}
	f, err := os.Open(path)
	if err != nil {
		return err
	}
	defer f.Close()
	if err := f.Sync(); !errors.Is(err, errors.ErrUnsupported) {
		return err
	}
	return nil
}

// tidy removes drafts, and files whose record was never written or is deleted.
// It leaves alone whatever it could not have made.
func (s *Store) tidy() error {
	if err := os.MkdirAll(s.files(), 0o700); err != nil {
		return err
	}
	known := map[string]bool{}
	err := s.each(func(row scanner) (bool, error) {
		var id string
		err := row.Scan(&id)
		known[id] = true
		return true, err
	}, "SELECT id FROM networks UNION ALL SELECT id FROM runs")
	if err != nil {
		return err
	}
	entries, err := os.ReadDir(s.files())
	if err != nil {
		return err
	}
	for _, entry := range entries {
		path := filepath.Join(s.files(), entry.Name())
		if m := ourFile.FindStringSubmatch(entry.Name()); m != nil && !known[m[1]] {
			os.Remove(path)
		}
		s.room.taken += sizeOf(path)
	}
	s.reserve()
	return syncFolder(s.dir)
}

// remove deletes a record and then its files.
func (s *Store) remove(table, id string, kinds ...string) error {
	query := "DELETE FROM " + table + " WHERE id = ?"
	err := s.exec(query, id)
	if errors.Is(err, ErrFull) {
		os.Remove(s.reservePath())
		defer s.reserve()
		err = s.exec(query, id)
	}
	if err == nil {
		s.removeFiles(id, kinds...)
		s.shrink()
	}
	return err
}

func (s *Store) reservePath() string { return filepath.Join(s.dir, "sislab.reserve") }

// reserve sets aside what room it can for deletions, which need a little just
// when there is none. The bytes are random, so that no file system packs them.
func (s *Store) reserve() {
	const size = 256 << 10
	if info, err := os.Stat(s.reservePath()); err != nil || info.Size() < size {
		filler := make([]byte, size)
		rand.Read(filler)
		_ = os.WriteFile(s.reservePath(), filler, 0o600)
	}
}
