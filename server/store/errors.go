package store

import (
	"database/sql"
	"errors"
	"fmt"
	"runtime"
	"syscall"

	"modernc.org/sqlite"
	sqlite3 "modernc.org/sqlite/lib"
)

var (
	// ErrNotFound is wrapped by the error for an id that names nothing.
	ErrNotFound = errors.New("it may have been deleted")
	// ErrFull is wrapped by the error for a write that found no room. What was
	// stored before is intact.
	ErrFull = errors.New("the disk that holds the data folder is full; free some space, or delete old runs and uploads")

	errLocked = errors.New("another sislab server is using it; use that server, stop it, or choose another folder with --data")
)

// explain puts the cause and the mend in front of the system's words.
func explain(err error) error {
	switch {
	case err == nil, errors.Is(err, ErrFull):
		return err
	case full(err):
		return fmt.Errorf("%w (%w)", ErrFull, err)
	case code(err) == sqlite3.SQLITE_NOTADB, code(err) == sqlite3.SQLITE_CORRUPT:
		return fmt.Errorf("sislab.db is damaged; restore it from a backup, or choose another folder with --data (%w)", err)
	case code(err) == sqlite3.SQLITE_CANTOPEN, code(err) == sqlite3.SQLITE_READONLY:
		return fmt.Errorf("cannot write there; check its permissions and free space, or choose another folder with --data (%w)", err)
	}
	return err
}

func full(err error) bool {
	if e, ok := errors.AsType[*sqlite.Error](err); ok {
		// SQLite reports a quota, or no room for the log's index, as an I/O error.
		return e.Code() == sqlite3.SQLITE_FULL || e.Code() == sqlite3.SQLITE_IOERR_WRITE || e.Code() == sqlite3.SQLITE_IOERR_SHMSIZE
	}
	errno, _ := errors.AsType[syscall.Errno](err)
	if runtime.GOOS == "windows" {
		const handleDiskFull, diskFull = 39, 112
		return errno == handleDiskFull || errno == diskFull
	}
	return errno == syscall.ENOSPC || errno == syscall.EDQUOT || errno == syscall.EFBIG
}

// code returns SQLite's primary result code, or 0 for another error.
func code(err error) int {
	if e, ok := errors.AsType[*sqlite.Error](err); ok {
		return e.Code() & 0xff
	}
	return 0
}

// found turns a query's "no rows" into [ErrNotFound].
func found(err error, kind, id string) error {
	if errors.Is(err, sql.ErrNoRows) {
		return fmt.Errorf("there is no %s %.40q; %w", kind, id, ErrNotFound)
	}
	return err
}
