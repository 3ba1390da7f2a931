package store

import (
	"database/sql"
	"errors"
	"io"
	"io/fs"
	"time"
)

// Run is the record of a run. Its study and result are kept apart from it.
type Run struct {
	ID      string // lower-case letters and digits
	Name    string
	Renamed bool
	Page    string
	Owner   string
	Created time.Time
	Method  string
	Network string // a description
	Upload  string // the id of its network, if that is an upload

	Status   string
	Error    string
	Headline string
	Progress []byte
	Scratch  bool // cheap to redo, and never renamed: see [Store.PruneRuns]
}

const runColumns = "id, name, renamed, page, owner, created, method, network, upload, status, error, headline, progress, scratch"

func scanRun(row scanner) (r Run, err error) {
	var created int64
	err = row.Scan(&r.ID, &r.Name, &r.Renamed, &r.Page, &r.Owner, &created, &r.Method, &r.Network, &r.Upload,
		&r.Status, &r.Error, &r.Headline, &r.Progress, &r.Scratch)
	r.Created = time.UnixMilli(created).UTC()
	return r, err
}

// AddRun stores a run under an id that is new.
func (s *Store) AddRun(r Run, study, result []byte) error {
	return s.write(len(study)+len(result), false, func(tx *sql.Tx) error {
		_, err := tx.Exec("INSERT INTO runs ("+runColumns+") VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)",
			r.ID, r.Name, r.Renamed, r.Page, r.Owner, r.Created.UnixMilli(), r.Method, r.Network, r.Upload,
			r.Status, r.Error, r.Headline, r.Progress, r.Scratch)
		if err == nil {
			_, err = tx.Exec("INSERT INTO documents VALUES (?, ?, ?)", r.ID, study, result)
		}
		return err
	})
}

// UpdateRun stores a run's status, error, headline, progress and scratch mark
// together with its study and result. A document that is nil stays as it was.
func (s *Store) UpdateRun(r Run, study, result []byte) error {
	const update = "UPDATE runs SET status = ?, error = ?, headline = ?, progress = ?, scratch = ? AND NOT renamed WHERE id = ?"
	record := []any{r.Status, r.Error, r.Headline, r.Progress, r.Scratch, r.ID}
	if study == nil && result == nil {
		return s.exec(update, record...)
	}
	// A row is written whole.
	bytes := max(len(study), int(s.documentBytes("study", r.ID))) + len(result)
	if study != nil {
		bytes += int(s.ResultBytes(r.ID))
	}
	return s.write(bytes, study == nil, func(tx *sql.Tx) error {
		_, err := tx.Exec(update, record...)
		if err == nil && study != nil {
			_, err = tx.Exec("UPDATE documents SET study = ? WHERE run = ?", study, r.ID)
		}
		if err == nil && result != nil {
			_, err = tx.Exec("UPDATE documents SET result = ? WHERE run = ?", result, r.ID)
		}
		return err
	})
}

// RenameRun names a run, which is then never scratch.
func (s *Store) RenameRun(id, name string) error {
	return s.exec("UPDATE runs SET name = ?, renamed = 1, scratch = 0 WHERE id = ?", name, id)
}

// Run returns a run's record.
func (s *Store) Run(id string) (Run, error) {
	r, err := scanRun(s.reader.QueryRow("SELECT "+runColumns+" FROM runs WHERE id = ?", id))
	return r, found(err, "run", id)
}

// Runs visits the records, newest first, until visit returns false.
func (s *Store) Runs(visit func(Run) bool) error {
	return s.each(func(row scanner) (bool, error) {
		r, err := scanRun(row)
		return err == nil && visit(r), err
	}, "SELECT "+runColumns+" FROM runs ORDER BY rowid DESC")
}

// Study returns a run's study.
func (s *Store) Study(id string) ([]byte, error) { return s.document("study", id) }

// Result returns the result that was last stored for a run.
func (s *Store) Result(id string) ([]byte, error) { return s.document("result", id) }

// ResultBytes returns the size of that result, or 0 if there is none.
func (s *Store) ResultBytes(id string) int64 { return s.documentBytes("result", id) }

func (s *Store) documentBytes(column, id string) (bytes int64) {
	_ = s.reader.QueryRow("SELECT length("+column+") FROM documents WHERE run = ?", id).Scan(&bytes) // reading it tells what is wrong
	return bytes
}

func (s *Store) document(column, id string) (data []byte, err error) {
	err = s.reader.QueryRow("SELECT "+column+" FROM documents WHERE run = ?", id).Scan(&data)
	return data, found(err, "run", id)
}

// DeleteRun removes a run with all that belongs to it.
func (s *Store) DeleteRun(id string) error { return s.remove("runs", id, checkpoint) }

// PruneRuns deletes all scratch runs but the newest few.
func (s *Store) PruneRuns(keep int) error {
	var old []string
	err := s.each(func(row scanner) (bool, error) {
		old = append(old, "")
		return true, row.Scan(&old[len(old)-1])
	}, "SELECT id FROM runs WHERE scratch ORDER BY rowid DESC LIMIT -1 OFFSET ?", keep)
	for _, id := range old {
		if err == nil {
			err = s.DeleteRun(id)
		}
	}
	return err
}

// SaveCheckpoint replaces a run's checkpoint. If it fails, the old one stands.
func (s *Store) SaveCheckpoint(id string, data []byte) error {
	return s.WriteCheckpoint(id, func(w io.Writer) error {
		_, err := w.Write(data)
		return err
	})
}

// WriteCheckpoint is [Store.SaveCheckpoint] for one that write produces.
func (s *Store) WriteCheckpoint(id string, write func(io.Writer) error) error {
	d, err := s.NewDraft(write)
	if err != nil {
		return err
	}
	defer d.Discard()
	return s.keep(d, id, checkpoint)
}

// CheckpointBytes returns the size of a run's checkpoint, or 0 if it has none.
func (s *Store) CheckpointBytes(id string) int64 { return s.fileBytes(id, checkpoint) }

// OpenCheckpoint opens a run's checkpoint.
func (s *Store) OpenCheckpoint(id string) (io.ReadCloser, error) { return s.openFile(id, checkpoint) }

// Checkpoint returns a run's checkpoint, or nil if it has none.
func (s *Store) Checkpoint(id string) ([]byte, error) {
	f, err := s.openFile(id, checkpoint)
	if errors.Is(err, fs.ErrNotExist) {
		return nil, nil
	}
	if err != nil {
		return nil, err
	}
	defer f.Close()
	return io.ReadAll(f)
}
