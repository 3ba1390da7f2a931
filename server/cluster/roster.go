package cluster

import (
	"cmp"
	"log/slog"
	"slices"
	"sync"
	"time"
)

// Worker is one process that has joined, as its last heartbeat described it.
type Worker struct {
	ID    string `json:"id"`
	Name  string `json:"name"`
	Slots int    `json:"slots"` // tasks that it can do at once
	Busy  int    `json:"busy"`  // tasks that it is doing
	Done  int    `json:"done"`  // tasks that it has answered
	Local bool   `json:"local"` // whether it is the coordinator itself

	// Refused says why it gets no work, if so.
	Refused string `json:"refused,omitempty"`
}

// roster knows who is working.
type roster struct {
	log     *slog.Logger
	localID string
	resized func(slots int) // told the total whenever it may have changed

	mu      sync.Mutex
	members map[string]*member
}

type member struct {
	Worker
	heard time.Time
}

func (r *roster) hear(beat heartbeat, refused string) {
	r.mu.Lock()
	defer r.mu.Unlock()
	m := r.members[beat.ID]
	if beat.Leaving {
		if m != nil {
			r.strike(m, "worker left")
		}
		return
	}
	if m == nil {
		m = &member{Worker: Worker{ID: beat.ID, Name: beat.Name, Local: beat.ID == r.localID, Refused: refused}}
		r.members[beat.ID] = m
		if refused != "" {
			r.log.Warn("worker refused", "name", m.Name, "reason", refused)
		} else if m.Slots = beat.Slots; !m.Local {
			r.log.Info("worker joined", "name", m.Name, "slots", m.Slots)
		}
		r.recount()
	}
	m.Busy, m.heard = len(beat.Tickets), time.Now()
}

func (r *roster) credit(id string) {
	r.mu.Lock()
	defer r.mu.Unlock()
	if m := r.members[id]; m != nil {
		m.Done++
	}
}

// forget strikes off those last heard before the given time.
func (r *roster) forget(before time.Time) {
	r.mu.Lock()
	defer r.mu.Unlock()
	for _, m := range r.members {
		if m.heard.Before(before) {
			r.strike(m, "worker fell silent; its tasks go to others")
		}
	}
}

func (r *roster) strike(m *member, why string) {
	if !m.Local && m.Refused == "" {
		r.log.Info(why, "name", m.Name, "done", m.Done)
	}
	delete(r.members, m.ID)
	r.recount()
}

func (r *roster) recount() {
	slots := 0
	for _, m := range r.members {
		slots += m.Slots
	}
	r.resized(slots)
}

func (r *roster) list() []Worker {
	r.mu.Lock()
	defer r.mu.Unlock()
	workers := make([]Worker, 0, len(r.members))
	for _, m := range r.members {
		workers = append(workers, m.Worker)
	}
	slices.SortFunc(workers, func(a, b Worker) int {
		return cmp.Or(cmp.Compare(a.Name, b.Name), cmp.Compare(a.ID, b.ID))
	})
	return workers
}
