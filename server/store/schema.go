package store

import (
	"database/sql"
	"fmt"
)

// migrations lead from one schema version to the next; the version is their
// number. Add to the end, and never change one that was released.
func migrations() []string {
	return []string{`
		CREATE TABLE secrets (
			name  TEXT PRIMARY KEY,
			value TEXT NOT NULL
		) STRICT;

		CREATE TABLE networks (
			id      TEXT PRIMARY KEY,
			name    TEXT NOT NULL,
			owner   TEXT NOT NULL,
			created INTEGER NOT NULL, -- Unix milliseconds
			bytes   INTEGER NOT NULL, -- of the original file
			stored  INTEGER NOT NULL, -- of both files
			nodes   INTEGER NOT NULL,
			edges   INTEGER NOT NULL,
			details BLOB NOT NULL
		) STRICT;

		CREATE TABLE runs (
			id       TEXT PRIMARY KEY,
			name     TEXT NOT NULL,
			renamed  INTEGER NOT NULL DEFAULT 0,
			page     TEXT NOT NULL,
			owner    TEXT NOT NULL,
			created  INTEGER NOT NULL,
			method   TEXT NOT NULL,
			network  TEXT NOT NULL, -- a description
			upload   TEXT NOT NULL, -- the id of its network, if uploaded
			status   TEXT NOT NULL,
			error    TEXT NOT NULL,
			headline TEXT NOT NULL,
			scratch  INTEGER NOT NULL,
			progress BLOB
		) STRICT;

		-- Apart from runs, so that listing them reads none of this.
		CREATE TABLE documents (
			run    TEXT PRIMARY KEY REFERENCES runs ON DELETE CASCADE,
			study  BLOB NOT NULL,
			result BLOB NOT NULL
		) STRICT;`,
	}
}

// migrate brings the database up to date in one transaction. It writes nothing
// to a database that is newer than the steps it is given.
func migrate(db *sql.DB, steps []string) error {
	var version int
	if err := db.QueryRow("PRAGMA user_version").Scan(&version); err != nil {
		return err
	}
	if version > len(steps) || version < 0 {
		return fmt.Errorf("a newer sislab wrote it (schema %d; this one knows up to %d); upgrade sislab, or choose another folder with --data",
			version, len(steps))
	}
	if _, err := db.Exec("PRAGMA journal_mode = WAL"); err != nil || version == len(steps) {
		return err
	}
	return transact(db, func(tx *sql.Tx) error {
		for i, step := range steps[version:] {
			if _, err := tx.Exec(step); err != nil {
				return fmt.Errorf("upgrading to schema %d: %w", version+i+1, err)
			}
		}
		_, err := tx.Exec(fmt.Sprintf("PRAGMA user_version = %d", len(steps)))
		return err
	})
}
