package store

import (
	"crypto/rand"
	"database/sql"
	"errors"
)

// Secret returns the random text, of at least 128 bits, that this folder keeps
// under a name. It is made at first use, and anew if renew is set.
func (s *Store) Secret(name string, renew bool) (string, error) {
	var value string
	err := s.reader.QueryRow("SELECT value FROM secrets WHERE name = ?", name).Scan(&value)
	if renew || errors.Is(err, sql.ErrNoRows) {
		value = rand.Text()
		err = s.exec("INSERT OR REPLACE INTO secrets VALUES (?, ?)", name, value)
	}
	return value, err
}
