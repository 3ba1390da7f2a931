package server

import (
	"bytes"
	"cmp"
	"encoding/json"
	"math"
	"net/http"
	"strconv"
	"strings"
	"unicode"

	"sislab/server/internal/access"
	"sislab/server/internal/reply"
	"sislab/sim/param"
	"sislab/sim/study"
	"sislab/web/export"
	"sislab/web/report"
)

const mostOverlays = 15

// draw calls work, in its turn, with the run's result and those that ?with= names.
func (s *Server) draw(r *http.Request, work func(results []*study.Result) error) error {
	with := queryList(r, "with")
	if len(with) > mostOverlays {
		return param.Errorf("with", "%d runs are too many to lay over one: give at most %d", len(with), mostOverlays)
	}
	load := s.runs.Result
	if len(with) > 0 {
		load = s.runs.NamedResult
	}
	return s.drawing.Do(r.Context(), func() error {
		ids := append([]string{r.PathValue("id")}, with...)
		if err := s.holdResults(r, drawnCopies, ids...); err != nil {
			return err
		}
		var results []*study.Result
		for _, id := range ids {
			result, err := load(id)
			if err != nil {
				return err
			}
			results = append(results, result)
		}
		return work(results)
	})
}

func (s *Server) showReport(w http.ResponseWriter, r *http.Request, of func(...*study.Result) report.Report) error {
	var view report.Report
	err := s.draw(r, func(results []*study.Result) error {
		view = of(results...)
		return nil
	})
	if err != nil {
		return err
	}
	return reply.JSON(w, http.StatusOK, view)
}

func (s *Server) reportRun(w http.ResponseWriter, r *http.Request) error {
	return s.showReport(w, r, report.Of)
}

func (s *Server) reportAt(w http.ResponseWriter, r *http.Request) error {
	text := r.URL.Query().Get("lambda")
	lambda, err := strconv.ParseFloat(text, 64)
	if err != nil || !(lambda >= 0) || math.IsInf(lambda, 0) {
		return param.Errorf("lambda", "%.40q is not an infection rate: give a number such as 0.2", text)
	}
	return s.showReport(w, r, func(results ...*study.Result) report.Report { return report.At(results[0], lambda) })
}

func (s *Server) exportRun(w http.ResponseWriter, r *http.Request) error {
	state, err := s.runs.State(r.PathValue("id"))
	if err != nil {
		return err
	}
	as, chart := cmp.Or(r.URL.Query().Get("as"), "json"), r.URL.Query().Get("chart")
	contentType, name := export.ContentType(as), slug(state.Entry(access.Of(r)).Name, chart)+"."+as
	switch {
	case as == "study":
		contentType, name = export.ContentType("json"), name+".json"
	case as == "immunized":
		contentType, name = export.ContentType("csv"), name+".csv"
	case contentType == "":
		return param.Errorf("as", "a run cannot be written as %.40q: choose html, json, csv, svg, pdf, immunized or study", as)
	}
	var file bytes.Buffer
	err = s.draw(r, func(results []*study.Result) error {
		switch as {
		case "study":
			return s.writeStudy(&file, results[0].Study)
		case "immunized":
			return s.writeImmunized(r, &file, results[0])
		}
		return export.Write(&file, as, chart, results...)
	})
	if err != nil {
		return err
	}
	reply.Attach(w, name)
	reply.Bytes(w, http.StatusOK, contentType, file.Bytes())
	return nil
}

// writeStudy writes the file that `sislab run` turns into the same numbers.
func (s *Server) writeStudy(file *bytes.Buffer, st study.Study) error {
	st.Network = s.uploads.AsFile(st.Network)
	encoder := json.NewEncoder(file)
	encoder.SetIndent("", "  ")
	return encoder.Encode(st)
}

// writeImmunized chooses the nodes again if they are too many for a result to list.
func (s *Server) writeImmunized(r *http.Request, file *bytes.Buffer, result *study.Result) error {
	variants, complete := export.ListedImmunized(result)
	if !complete {
		st, err := s.admit(claimOf(r), result.Study.WithoutSimulation())
		if err == nil {
			variants, err = claimOf(r).Immunized(r.Context(), st)
		}
		if err != nil {
			return err
		}
	}
	return export.WriteImmunized(file, variants)
}

// slug makes a file name that needs no quoting in a shell.
func slug(name, chart string) string {
	words := func(text string) string {
		letters := []rune(strings.Join(strings.FieldsFunc(strings.ToLower(text), func(r rune) bool {
			return !unicode.IsLetter(r) && !unicode.IsDigit(r)
		}), "-"))
		return strings.TrimSuffix(string(letters[:min(len(letters), 60)]), "-")
	}
	return strings.TrimSuffix(cmp.Or(words(name), "run")+"-"+words(chart), "-")
}
