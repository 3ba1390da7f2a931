package server

import (
	"encoding/json"
	"errors"
	"io"
	"net/http"

	"sislab/server/internal/access"
	"sislab/server/internal/reply"
	"sislab/server/internal/runs"
	"sislab/sim/param"
	"sislab/sim/study"
)

// showEntry answers with a run as a change has left it.
func showEntry(w http.ResponseWriter, r *http.Request, state *runs.State, err error) error {
	if err != nil {
		return err
	}
	return reply.JSON(w, http.StatusOK, state.Entry(access.Of(r)))
}

func (s *Server) listRuns(w http.ResponseWriter, r *http.Request) error {
	offset, err := queryCount(r, "offset", 0)
	if err != nil {
		return err
	}
	limit, err := queryCount(r, "limit", 200)
	if err != nil {
		return err
	}
	list, err := s.runs.List(access.Of(r), r.URL.Query().Get("q"), offset, limit)
	if err != nil {
		return err
	}
	return reply.JSON(w, http.StatusOK, list)
}

func (s *Server) startRun(w http.ResponseWriter, r *http.Request) error {
	data, err := s.message(w, r)
	if err != nil {
		return err
	}
	st, err := study.Parse(data)
	if err != nil {
		return err
	}
	state, err := s.runs.Start(access.Of(r), st, r.URL.Query().Get("page"), r.URL.Query().Get("from"))
	return showEntry(w, r, state, err)
}

// importRun takes the file to the disk first, so that only those who have their
// turn hold one in memory.
func (s *Server) importRun(w http.ResponseWriter, r *http.Request) error {
	content, _, err := fileOf(r, reply.Body(w, r, s.limits.UploadBytes/4, "for results, a quarter of --max-upload"))
	if err != nil {
		return err
	}
	file, err := s.uploads.Receive(r.Context(), content)
	if err != nil {
		return err
	}
	defer file.Discard()
	var state *runs.State
	err = s.drawing.Do(r.Context(), func() error {
		if err := claimOf(r).Hold(r.Context(), importedCopies*file.Size()); errors.Is(err, study.ErrTooLarge) {
			return reply.Errorf(http.StatusRequestEntityTooLarge, "file", "this result is too large for the server's memory (--memory); draw it with `sislab run --out` instead")
		} else if err != nil {
			return err
		}
		f, err := file.Open()
		if err != nil {
			return err
		}
		defer f.Close()
		data, err := io.ReadAll(f)
		if err != nil {
			return err
		}
		result, err := study.ParseResult(data)
		if err == nil {
			state, err = s.runs.Import(access.Of(r), result)
		}
		return err
	})
	return showEntry(w, r, state, err)
}

func (s *Server) getRun(w http.ResponseWriter, r *http.Request) error {
	state, err := s.runs.State(r.PathValue("id"))
	if err != nil {
		return err
	}
	form, err := s.formOf(r, state, runs.Form{Result: true})
	if err != nil {
		return err
	}
	message, err := state.Message(form)
	if err != nil {
		return err
	}
	reply.Bytes(w, http.StatusOK, "application/json", message)
	return nil
}

// formOf returns the parts of a run that the request asks for, beginning from the usual ones, and
// claims the memory for them.
func (s *Server) formOf(r *http.Request, state *runs.State, form runs.Form) (runs.Form, error) {
	form.Rights = access.Of(r).Rights(state.Owner())
	for name, part := range map[string]*bool{"result": &form.Result, "report": &form.Report} {
		wanted, err := queryBool(r, name)
		if err != nil {
			return form, err
		}
		if wanted != nil {
			*part = *wanted
		}
	}
	switch {
	case form.Report:
		return form, s.holdResults(r, drawnCopies, r.PathValue("id"))
	case form.Result:
		return form, s.holdResults(r, sentCopies, r.PathValue("id"))
	}
	return form, nil
}

func (s *Server) stopRun(w http.ResponseWriter, r *http.Request) error {
	state, err := s.runs.Stop(r.Context(), access.Of(r), r.PathValue("id"))
	return showEntry(w, r, state, err)
}

func (s *Server) continueRun(w http.ResponseWriter, r *http.Request) error {
	state, err := s.runs.Continue(access.Of(r), r.PathValue("id"))
	return showEntry(w, r, state, err)
}

func (s *Server) refineRun(w http.ResponseWriter, r *http.Request) error {
	state, err := s.runs.Refine(access.Of(r), r.PathValue("id"))
	return showEntry(w, r, state, err)
}

func (s *Server) renameRun(w http.ResponseWriter, r *http.Request) error {
	data, err := s.message(w, r)
	if err != nil {
		return err
	}
	var change struct {
		Name string `json:"name"`
	}
	if json.Unmarshal(data, &change) != nil {
		return param.Errorf("name", `send the new name as {"name": "…"}`)
	}
	state, err := s.runs.Rename(access.Of(r), r.PathValue("id"), change.Name)
	return showEntry(w, r, state, err)
}

func (s *Server) deleteRun(w http.ResponseWriter, r *http.Request) error {
	if err := s.runs.Delete(r.Context(), access.Of(r), r.PathValue("id")); err != nil {
		return err
	}
	w.WriteHeader(http.StatusNoContent)
	return nil
}
