package store

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"

	"sislab/sim/network"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func open(t *testing.T, dir string) *Store {
	t.Helper()
	s, err := Open(dir)
	must(t, err)
	t.Cleanup(func() { s.Close() })
	return s
}

func addRun(s *Store, r Run) error { return s.AddRun(r, []byte("study"), []byte("result of "+r.ID)) }

func ids(t *testing.T, s *Store) (list []string) {
	t.Helper()
	must(t, s.Runs(func(r Run) bool {
		list = append(list, r.ID)
		return true
	}))
	return list
}

func fileNames(t *testing.T, s *Store) (names []string) {
	t.Helper()
	entries, err := os.ReadDir(s.files())
	must(t, err)
	for _, e := range entries {
		names = append(names, e.Name())
	}
	return names
}

func refuses(t *testing.T, dir, words string) {
	t.Helper()
	s, err := Open(dir)
	if err == nil {
		s.Close()
	}
	if err == nil || !strings.Contains(err.Error(), words) || !strings.Contains(err.Error(), dir) {
		t.Errorf("got %v, want an error with the folder and %q", err, words)
	}
}

func text(content string) func(io.Writer) error {
	return func(w io.Writer) error {
		_, err := io.WriteString(w, content)
		return err
	}
}

func TestOpenClearsWhatACrashLeftAndNothingElse(t *testing.T) {
	dir := filepath.Join(t.TempDir(), "a new #1 folder, 100% é")
	s := open(t, dir)
	g, _, err := network.Build(3, []uint32{0, 1, 1, 2}, []string{"a", "b", "c"})
	must(t, err)
	file, err := s.NewDraft(text("a b\nb c\n"))
	must(t, err)
	must(t, s.AddNetwork(Network{ID: "path"}, file, g, []byte("{}")))
	must(t, addRun(s, Run{ID: "kept"}))
	must(t, s.SaveCheckpoint("kept", []byte("work")))

	_, err = s.NewDraft(text("half an upload"))
	must(t, err)
	must(t, s.SaveCheckpoint("deleted", []byte("work")))
	must(t, os.WriteFile(filepath.Join(s.files(), "notes.txt"), nil, 0o600))
	must(t, s.Close())

	s = open(t, dir)
	if got := fileNames(t, s); !slices.Equal(got, []string{"kept.checkpoint", "notes.txt", "path.graph", "path.original"}) {
		t.Errorf("the folder holds %v", got)
	}
	if g, err = s.Graph("path"); err != nil || g.Edges() != 2 || g.Label(0) != "b" {
		t.Errorf("the graph came back as %v, %v", g, err)
	}
	must(t, s.DeleteNetwork("path"))
	must(t, s.DeleteRun("kept"))
	if _, err := s.Result("kept"); !errors.Is(err, ErrNotFound) || len(fileNames(t, s)) != 1 {
		t.Errorf("after deleting: %v, and the files %v", err, fileNames(t, s))
	}
	if _, err := s.Original("../sislab"); !errors.Is(err, ErrNotFound) {
		t.Errorf("a path as an id gave %v", err)
	}
}

func TestCommitsAreSynced(t *testing.T) {
	s := open(t, t.TempDir())
	s.writer.SetMaxIdleConns(0) // a replaced connection must have them too
	for pragma, want := range map[string]string{"journal_mode": "wal", "synchronous": "2", "fullfsync": "1", "foreign_keys": "1"} {
		var got string
		if must(t, s.writer.QueryRow("PRAGMA "+pragma).Scan(&got)); got != want {
			t.Errorf("%s is %s, want %s", pragma, got, want)
		}
	}
}

func TestConcurrentWritersAndReadersAreNeverBusy(t *testing.T) {
	s := open(t, t.TempDir())
	var group sync.WaitGroup
	for writer := range 8 {
		group.Go(func() {
			for i := range 5 {
				id := fmt.Sprintf("w%dr%d", writer, i)
				err := errors.Join(addRun(s, Run{ID: id}), s.RenameRun(id, "name"), s.Runs(func(Run) bool { return true }))
				if r, readErr := s.Run(id); err != nil || r.Name != "name" {
					t.Error(r, err, readErr)
				}
			}
		})
	}
	if group.Wait(); len(ids(t, s)) != 40 {
		t.Errorf("stored %d runs of 40", len(ids(t, s)))
	}
}

func TestOneFolderHasOneStore(t *testing.T) {
	dir := t.TempDir()
	s := open(t, dir)
	file, err := s.NewDraft(text("an upload in flight"))
	must(t, err)
	refuses(t, dir, "another sislab server")
	_, err = os.Stat(file.path)
	must(t, err)
	must(t, s.Close())
	open(t, dir)
}

func TestNewerOrDamagedDatabaseIsLeftAlone(t *testing.T) {
	dir := t.TempDir()
	s := open(t, dir)
	must(t, s.SaveCheckpoint("ofthefuture", []byte("work")))
	must(t, s.exec(fmt.Sprintf("PRAGMA user_version = %d", len(migrations())+1)))
	must(t, s.Close())
	path := filepath.Join(dir, "sislab.db")
	newer, err := os.ReadFile(path)
	must(t, err)

	for words, content := range map[string][]byte{"newer sislab": newer, "damaged": bytes.Repeat([]byte("noise"), 1000)} {
		must(t, os.WriteFile(path, content, 0o600))
		refuses(t, dir, words)
		if after, err := os.ReadFile(path); err != nil || !bytes.Equal(after, content) || len(fileNames(t, s)) != 1 {
			t.Errorf("%s: the folder has changed (%v)", words, err)
		}
	}
}

func TestMigrationIsAllOrNothing(t *testing.T) {
	s := open(t, t.TempDir())
	must(t, addRun(s, Run{ID: "old"}))
	next := append(migrations(), "ALTER TABLE runs ADD COLUMN stars INTEGER NOT NULL DEFAULT 3")
	stars := func() (n int, err error) {
		err = s.writer.QueryRow("SELECT stars FROM runs").Scan(&n)
		return n, err
	}
	if err := migrate(s.writer, append(slices.Clone(next), "NOT SQL")); err == nil {
		t.Fatal("a broken step passed")
	}
	if _, err := stars(); err == nil {
		t.Error("half of a failed upgrade stayed")
	}
	for range 2 {
		must(t, migrate(s.writer, next))
	}
	if n, err := stars(); n != 3 {
		t.Errorf("after the upgrade: %d, %v", n, err)
	}
}

func TestFailedWritesLeaveWhatWasThere(t *testing.T) {
	s := open(t, t.TempDir())
	must(t, addRun(s, Run{ID: "first", Status: "running"}))
	must(t, s.exec("PRAGMA max_page_count = 1")) // as many as it has
	large := make([]byte, 1<<20)
	for _, err := range []error{s.UpdateRun(Run{ID: "first", Status: "done"}, nil, large), s.AddRun(Run{ID: "second"}, large, large)} {
		if !errors.Is(err, ErrFull) {
			t.Errorf("got %v, want a full disk", err)
		}
	}
	r, _ := s.Run("first")
	if result, _ := s.Result("first"); r.Status != "running" || string(result) != "result of first" || len(ids(t, s)) != 1 {
		t.Errorf("left %+v with %.20q, and the runs %v", r, result, ids(t, s))
	}
	if _, err := s.NewDraft(func(io.Writer) error { return io.ErrUnexpectedEOF }); err == nil || len(fileNames(t, s)) > 0 {
		t.Errorf("a broken draft gave %v, and left %v", err, fileNames(t, s))
	}
	must(t, s.DeleteRun("first"))
}

func TestPruneSparesTheNewestAndTheNamed(t *testing.T) {
	s := open(t, t.TempDir())
	for _, id := range []string{"plain", "named", "old", "new"} {
		must(t, addRun(s, Run{ID: id, Scratch: id != "plain"}))
	}
	must(t, s.SaveCheckpoint("old", []byte("work")))
	must(t, s.RenameRun("named", "mine"))
	must(t, s.UpdateRun(Run{ID: "named", Scratch: true}, nil, nil))
	must(t, s.PruneRuns(1))
	if got := ids(t, s); !slices.Equal(got, []string{"new", "named", "plain"}) || len(fileNames(t, s)) > 0 {
		t.Errorf("left %v and the files %v", got, fileNames(t, s))
	}
}
