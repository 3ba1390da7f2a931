package store

import (
	"database/sql"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"sync"
)

// ErrLimit is wrapped by the error for a write that would take the folder beyond its [Store.Limit].
var ErrLimit = errors.New("the data folder is at its limit (--max-storage); delete runs and uploads that are no longer needed")

const (
	// leastLimit has room for an empty folder, with its reserve and its log.
	leastLimit = 1 << 20
	// One part in smallChanges stays free for renaming and deleting, which are never refused, and one
	// in resultsOnly more for the results of runs that are under way.
	smallChanges, resultsOnly = 16, 8
	// blockBytes is a page of the database, and what a file takes beside its length.
	blockBytes = 4096
)

// room keeps the folder within its limit.
type room struct {
	mu    sync.Mutex
	limit int64 // 0 for none
	taken int64 // by files, drafts included, and by writes to the database that are under way
}

// Limit bounds the bytes of the folder from now on. To make room, checkpoints of finished runs are
// deleted, the oldest first: they only save time.
func (s *Store) Limit(bytes int64) {
	s.room.mu.Lock()
	defer s.room.mu.Unlock()
	s.room.limit = max(bytes, leastLimit)
}

// used needs the lock. The log counts twice, since it is copied into the database before it is cut.
func (s *Store) used() int64 {
	db := filepath.Join(s.dir, "sislab.db")
	return s.room.taken + sizeOf(db) + 2*sizeOf(db+"-wal") + sizeOf(db+"-shm") + sizeOf(s.reservePath())
}

func sizeOf(path string) int64 {
	info, err := os.Stat(path)
	if err != nil {
		return 0
	}
	return info.Size() + blockBytes
}

// take sets room aside.
func (s *Store) take(bytes int64, forResult bool) error {
	r := &s.room
	r.mu.Lock()
	defer r.mu.Unlock()
	most := r.limit - r.limit/smallChanges
	if !forResult {
		most -= r.limit / resultsOnly
	}
	if r.limit > 0 && s.used()+bytes > most {
		s.cutLog()
		if !s.dropCheckpoints(s.used() + bytes - most) {
			return ErrLimit
		}
	}
	r.taken += bytes
	return nil
}

// give returns room that was set aside, and keeps the log of small changes from adding up.
func (s *Store) give(bytes int64) {
	r := &s.room
	r.mu.Lock()
	defer r.mu.Unlock()
	if r.taken -= bytes; r.limit > 0 && s.used() > r.limit-r.limit/smallChanges {
		s.cutLog()
	}
}

// cutLog moves the write-ahead log into the database, and empties it. If it cannot, the next try may.
func (s *Store) cutLog() { _, _ = s.writer.Exec("PRAGMA wal_checkpoint(TRUNCATE)") }

// dropCheckpoints frees that many bytes or, if those of finished runs are too few, none. It needs the lock.
func (s *Store) dropCheckpoints(bytes int64) bool {
	var paths []string
	err := s.each(func(row scanner) (bool, error) {
		var id string
		err := row.Scan(&id)
		if path := filepath.Join(s.files(), id+checkpoint); bytes > 0 {
			paths, bytes = append(paths, path), bytes-sizeOf(path)
		}
		return bytes > 0, err
	}, "SELECT id FROM runs WHERE status = 'done' ORDER BY rowid")
	if err != nil || bytes > 0 {
		return false
	}
	for _, path := range paths {
		_ = s.room.replace(path, os.Remove) // many have none
	}
	return true
}

// replace applies a change that does away with the file at path. It needs the lock.
func (r *room) replace(path string, change func(path string) error) error {
	size := sizeOf(path)
	err := change(path)
	if err == nil {
		r.taken -= size
	}
	return err
}

func (s *Store) replaceFile(path string, change func(path string) error) error {
	s.room.mu.Lock()
	defer s.room.mu.Unlock()
	return s.room.replace(path, change)
}

// inRoom makes a write of that many bytes to the database. They are in its log and in itself for a while.
func (s *Store) inRoom(bytes int, forResult bool, write func() error) error {
	need := 2 * int64(bytes+bytes/100+blockBytes) // with the pages' heads and indexes
	if err := s.take(need, forResult); err != nil {
		return err
	}
	defer s.give(need)
	return write()
}

// meteredFile takes room for each write.
type meteredFile struct {
	io.Writer
	store *Store
	taken int64
}

func (f *meteredFile) Write(p []byte) (int, error) {
	if err := f.store.take(int64(len(p)), false); err != nil {
		return 0, err
	}
	f.taken += int64(len(p))
	return f.Writer.Write(p)
}

// makeShrinkable lets the database give pages back. One that was made without that has to be
// rewritten, once; if the disk has no room for it now, the next start tries again.
func (s *Store) makeShrinkable() {
	const incremental = 2
	var mode int
	if s.writer.QueryRow("PRAGMA auto_vacuum").Scan(&mode) == nil && mode != incremental {
		_, _ = s.writer.Exec("PRAGMA auto_vacuum = INCREMENTAL; VACUUM")
		s.cutLog()
	}
}

// shrink gives the database's free pages back to the disk. The pages that it moves pass through the
// log, so it takes steps that fit in the room for small changes.
func (s *Store) shrink() {
	const mostPages = 2048
	s.room.mu.Lock()
	pages := int64(mostPages)
	if limit := s.room.limit; limit > 0 {
		pages = min(pages, limit/smallChanges/blockBytes/4)
	}
	s.room.mu.Unlock()
	for before := -1; ; {
		var free int
		if s.writer.QueryRow("PRAGMA freelist_count").Scan(&free) != nil || free == 0 || free == before {
			return
		}
		before = free
		_ = transact(s.writer, func(tx *sql.Tx) error { return drain(tx.Query(fmt.Sprintf("PRAGMA incremental_vacuum(%d)", pages))) })
		s.cutLog()
	}
}

// drain steps through a statement that does its work row by row.
func drain(rows *sql.Rows, err error) error {
	if err != nil {
		return err
	}
	defer rows.Close()
	for rows.Next() {
		continue
	}
	return rows.Err()
}
