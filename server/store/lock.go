package store

import (
	"errors"

	sqlite3 "modernc.org/sqlite/lib"
)

// lock holds an exclusive transaction on an empty database. That is a lock of
// the operating system on every platform, which ends with the process however
// it dies, and writes nothing.
func lock(path string) (unlock func() error, err error) {
	db, err := connect(path, 1, "_busy_timeout=500&_txlock=exclusive&_journal_mode=MEMORY")
	if err != nil {
		return nil, err
	}
	tx, err := db.Begin()
	if err != nil {
		db.Close()
		if code(err) == sqlite3.SQLITE_BUSY {
			return nil, errLocked
		}
		return nil, err
	}
	return func() error { return errors.Join(tx.Rollback(), db.Close()) }, nil
}
