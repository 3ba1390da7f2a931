// Package store keeps a server's uploads and runs in a data folder: records and
// results in SQLite, and networks and checkpoints in files beside it.
//
// What a method has written when it returns nil survives a crash or a power
// cut. Files are written whole under another name and then renamed, before the
// record that names them, so a crash leaves at most a stray file, which the
// next [Open] removes.
package store

import (
	"database/sql"
	"errors"
	"fmt"
	"net/url"
	"os"
	"path/filepath"
	"strings"

	_ "modernc.org/sqlite" // the driver
)

// Store is an open data folder. It is safe for concurrent use.
type Store struct {
	dir    string
	unlock func() error

	// SQLite has one writer at a time. A pool of one makes writers queue in Go and
	// not poll for its lock; with the write-ahead log, readers never wait for them.
	writer *sql.DB
	reader *sql.DB

	room room
}

// Open opens the data folder, creating or upgrading it as needed, and holds it
// until Close or the end of the process.
func Open(dir string) (*Store, error) {
	s := &Store{}
	if err := s.open(dir); err != nil {
		s.Close()
		return nil, fmt.Errorf("data folder %s: %w", dir, explain(err))
	}
	return s, nil
}

func (s *Store) open(dir string) (err error) {
	if s.dir, err = filepath.Abs(dir); err != nil {
		return err
	}
	if err := os.MkdirAll(s.dir, 0o700); err != nil {
		return err
	}
	if s.unlock, err = lock(filepath.Join(s.dir, "sislab.lock")); err != nil {
		return err
	}
	// The database holds the tokens, so it is private even in a folder that is not.
	path := filepath.Join(s.dir, "sislab.db")
	if f, err := os.OpenFile(path, os.O_CREATE|os.O_EXCL, 0o600); err == nil {
		f.Close()
	}
	// Only synchronous=FULL syncs the log at each commit, and on macOS only
	// fullfsync reaches the disk. Both hold per connection, hence their place here.
	s.writer, err = connect(path, 1, "_busy_timeout=10000&_txlock=immediate&_foreign_keys=on&_synchronous=FULL"+
		"&_pragma=fullfsync(1)&_pragma=journal_size_limit(8388608)")
	if err != nil {
		return err
	}
	if err := migrate(s.writer, migrations()); err != nil {
		return err
	}
	s.makeShrinkable()
	if s.reader, err = connect(path, 4, "_busy_timeout=10000&_query_only=on"); err != nil {
		return err
	}
	return s.tidy()
}

// smallCache is in KiB. The system caches the file too, and what SQLite holds lies outside the budget of memory.
const smallCache = "&_pragma=cache_size(-256)"

// connect names the database by a URI, as the driver cuts a plain name at "?".
func connect(path string, connections int, options string) (*sql.DB, error) {
	uri := url.URL{Scheme: "file", Path: "/" + strings.TrimPrefix(filepath.ToSlash(path), "/"), RawQuery: options + smallCache}
	db, err := sql.Open("sqlite", uri.String())
	if err != nil {
		return nil, err
	}
	db.SetMaxOpenConns(connections)
	db.SetMaxIdleConns(connections)
	return db, nil
}

// Close releases the folder.
func (s *Store) Close() error {
	var errs []error
	for _, db := range []*sql.DB{s.reader, s.writer} {
		if db != nil {
			errs = append(errs, db.Close())
		}
	}
	if s.unlock != nil {
		errs = append(errs, s.unlock())
	}
	return errors.Join(errs...)
}

// write makes all of change's writes, which come to about that many bytes, or none.
func (s *Store) write(bytes int, forResult bool, change func(*sql.Tx) error) error {
	return s.inRoom(bytes, forResult, func() error { return explain(transact(s.writer, change)) })
}

func transact(db *sql.DB, change func(*sql.Tx) error) error {
	tx, err := db.Begin()
	if err != nil {
		return err
	}
	if err := change(tx); err != nil {
		_ = tx.Rollback() // after a full disk SQLite has rolled back already
		return err
	}
	return tx.Commit()
}

func (s *Store) exec(query string, args ...any) error {
	defer s.give(0)
	_, err := s.writer.Exec(query, args...)
	return explain(err)
}

// each calls visit for the rows of a query, until it returns false.
func (s *Store) each(visit func(row scanner) (bool, error), query string, args ...any) error {
	rows, err := s.reader.Query(query, args...)
	if err != nil {
		return err
	}
	defer rows.Close()
	for rows.Next() {
		if more, err := visit(rows); err != nil || !more {
			return err
		}
	}
	return rows.Err()
}

// scanner is an *sql.Row or *sql.Rows.
type scanner interface{ Scan(...any) error }
