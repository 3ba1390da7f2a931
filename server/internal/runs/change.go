package runs

import (
	"context"
	"encoding/json"
	"net/http"

	"sislab/server/internal/access"
	"sislab/server/internal/reply"
	"sislab/sim/param"
)

// own returns a run that the person may change.
func (m *Manager) own(by access.Person, id string) (*State, error) {
	state, err := m.State(id)
	if err != nil {
		return nil, err
	}
	return state, by.MayChange(state.Owner())
}

// Stop ends a run and returns once what it measured is stored. A run that has
// ended stays as it is.
func (m *Manager) Stop(ctx context.Context, by access.Person, id string) (*State, error) {
	if _, err := m.own(by, id); err != nil {
		return nil, err
	}
	m.changing.Lock()
	j := m.job(id)
	m.changing.Unlock()
	if j == nil {
		return m.State(id)
	}
	j.stop(errStopped)
	if err := await(ctx, j.settled); err != nil {
		return nil, err
	}
	if state := j.Latest(); state.Final() {
		return state, nil
	}
	return nil, context.Canceled // the server's own end came first
}

// Continue takes up a stopped or failed run where it was.
func (m *Manager) Continue(by access.Person, id string) (*State, error) {
	return m.restart(by, id, false)
}

// Refine goes on with a finished run, until its errors are half as large.
func (m *Manager) Refine(by access.Person, id string) (*State, error) {
	return m.restart(by, id, true)
}

func (m *Manager) restart(by access.Person, id string, refine bool) (*State, error) {
	m.changing.Lock()
	defer m.changing.Unlock()
	state, err := m.own(by, id)
	if err != nil {
		return nil, err
	}
	if err := m.mayRestart(state, refine); err != nil {
		return nil, err
	}
	if err := m.room(by); err != nil {
		return nil, err
	}
	s, err := m.study(id)
	if err != nil {
		return nil, err
	}
	if refine {
		s.Refine++
	}
	s, claim, err := m.config.Admit(access.Owner(state.Owner()), s)
	if err != nil {
		return nil, err
	}
	encoded, err := json.Marshal(s)
	if err != nil {
		return nil, err
	}
	r := state.record
	r.Status, r.Error, r.Headline, r.Scratch = running, "", "", false
	if err := m.store.UpdateRun(r, encoded, nil); err != nil {
		return nil, err
	}
	return m.launch(r, s, claim), nil
}

func (m *Manager) mayRestart(state *State, refine bool) error {
	var reason string
	switch finished := state.record.Status == done; {
	case !state.Final():
		reason = "this run is still going"
	case state.warning != "" && m.job(state.record.ID) != nil:
		reason = "this run's result is not saved yet; free some space on the server's disk first"
	case refine && !finished:
		reason = "only a finished run can be refined; continue this one first"
	case finished && !refine:
		reason = "this run is finished; refine it for smaller errors"
	default:
		return nil
	}
	return reply.Errorf(http.StatusConflict, "", "%s", reason)
}

// Rename names a run.
func (m *Manager) Rename(by access.Person, id, name string) (*State, error) {
	m.changing.Lock()
	defer m.changing.Unlock()
	if _, err := m.own(by, id); err != nil {
		return nil, err
	}
	if name = Name(name); name == "" {
		return nil, param.Errorf("name", "a name cannot be empty")
	}
	if err := m.store.RenameRun(id, name); err != nil {
		return nil, err
	}
	if j := m.job(id); j != nil {
		j.update(func() { j.record.Name, j.record.Renamed = name, true })
	}
	return m.State(id)
}

// Delete stops a run if need be, and removes it.
func (m *Manager) Delete(ctx context.Context, by access.Person, id string) error {
	if _, err := m.own(by, id); err != nil {
		return err
	}
	for {
		j, err := m.deleteIdle(id)
		if j == nil {
			return err
		}
		j.stop(errStopped)
		j.abandon()
		if err := await(ctx, j.gone); err != nil {
			return err
		}
	}
}

// deleteIdle deletes a run, or returns the job that is in the way.
func (m *Manager) deleteIdle(id string) (*job, error) {
	m.changing.Lock()
	defer m.changing.Unlock()
	if j := m.job(id); j != nil {
		return j, nil
	}
	return nil, m.store.DeleteRun(id)
}

func await(ctx context.Context, event <-chan struct{}) error {
	select {
	case <-event:
		return nil
	case <-ctx.Done():
		return ctx.Err()
	}
}
