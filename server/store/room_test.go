package store

import (
	"bytes"
	"errors"
	"fmt"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"sync/atomic"
	"testing"
	"time"
)

func folderBytes(dir string) (total int64) {
	_ = filepath.WalkDir(dir, func(_ string, entry fs.DirEntry, _ error) error { // files come and go
		if info, err := entry.Info(); err == nil && !entry.IsDir() {
			total += info.Size()
		}
		return nil
	})
	return total
}

func TestTheFolderStaysWithinItsLimitAndShrinks(t *testing.T) {
	const limit = 8 << 20
	dir, random := t.TempDir(), rand.New(rand.NewPCG(1, 2))
	s := open(t, dir)
	s.Limit(limit)
	empty := folderBytes(dir)
	var largest atomic.Int64
	stop, stopped := make(chan struct{}, 1), make(chan struct{})
	go func() {
		defer close(stopped)
		for len(stop) == 0 {
			largest.Store(max(largest.Load(), folderBytes(dir)))
			time.Sleep(100 * time.Microsecond)
		}
	}()
	refused := 0
	for i := range 150 {
		data, live := make([]byte, random.IntN(1<<20)), ids(t, s)
		var err error
		switch step := random.IntN(5); {
		case step < 2 || len(live) == 0:
			err = s.AddRun(Run{ID: fmt.Sprint("r", i)}, []byte("study"), data)
		case step == 2:
			err = s.SaveCheckpoint(live[random.IntN(len(live))], data)
		case step == 3:
			err = s.UpdateRun(Run{ID: live[random.IntN(len(live))]}, nil, data)
		default:
			must(t, s.DeleteRun(live[random.IntN(len(live))]))
		}
		if errors.Is(err, ErrLimit) {
			refused++
		} else {
			must(t, err)
		}
	}
	stop <- struct{}{}
	if <-stopped; largest.Load() > limit || largest.Load() < limit/2 || refused == 0 {
		t.Errorf("the folder reached %d bytes of %d, and %d writes were refused", largest.Load(), limit, refused)
	}
	for _, id := range ids(t, s) {
		must(t, s.DeleteRun(id))
	}
	if left := folderBytes(dir); left > empty+64<<10 || s.room.taken != 0 {
		t.Errorf("%d bytes are left, where an empty folder has %d, and %d count as taken", left, empty, s.room.taken)
	}
}

func TestCheckpointsOfFinishedRunsGiveWayAndResultsHaveRoomOfTheirOwn(t *testing.T) {
	s, megabyte := open(t, t.TempDir()), make([]byte, 1<<20)
	s.Limit(8 << 20)
	for _, r := range []Run{{ID: "stopped", Status: "stopped"}, {ID: "old", Status: "done"}, {ID: "new", Status: "done"}, {ID: "live", Status: "running"}} {
		must(t, addRun(s, r))
		must(t, s.SaveCheckpoint(r.ID, megabyte))
	}
	if err := s.SaveCheckpoint("live", bytes.Repeat(megabyte, 3)); err != nil || !slices.Equal(fileNames(t, s), []string{"live.checkpoint", "new.checkpoint", "stopped.checkpoint"}) {
		t.Errorf("the files are %v; %v", fileNames(t, s), err)
	}
	for i := 0; s.AddRun(Run{ID: fmt.Sprint("r", i)}, []byte("study"), megabyte[:50_000]) == nil; i++ {
		continue
	}
	must(t, s.UpdateRun(Run{ID: "live", Status: "done"}, nil, megabyte[:400_000]))
	must(t, s.RenameRun("live", "still possible"))
}

func TestADatabaseOfTheFirstReleaseLearnsToShrinkAndKeepsItsOrder(t *testing.T) {
	dir := t.TempDir()
	must(t, os.WriteFile(filepath.Join(dir, "sislab.db"), nil, 0o600))
	db, err := connect(filepath.Join(dir, "sislab.db"), 1, "")
	must(t, err)
	must(t, migrate(db, migrations()))
	old := &Store{dir: dir, writer: db, reader: db}
	for _, id := range []string{"c", "gone", "a", "b"} {
		must(t, old.AddRun(Run{ID: id}, []byte("study"), make([]byte, 1<<20)))
	}
	must(t, old.exec("DELETE FROM runs WHERE id = 'gone'"))
	must(t, db.Close())

	s := open(t, dir)
	before := folderBytes(dir)
	must(t, s.DeleteRun("a"))
	if freed := before - folderBytes(dir); freed < 1e6 || !slices.Equal(ids(t, s), []string{"b", "c"}) {
		t.Errorf("deleting freed %d bytes, and left %v", freed, ids(t, s))
	}
}
