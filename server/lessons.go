package server

import (
	"net/http"
	"strings"

	"sislab/server/internal/reply"
	"sislab/sim/param"
	"sislab/sim/study"
	"sislab/web/lesson"
)

func (s *Server) lessonsPage(w http.ResponseWriter, _ *http.Request) error {
	return s.render(w, "lessons", lesson.All())
}

func findLesson(r *http.Request) (lesson.Lesson, error) {
	l, ok := lesson.Find(r.PathValue("slug"))
	if !ok {
		return l, reply.Errorf(http.StatusNotFound, "", "there is no lesson %.40q: the page /lessons lists them", r.PathValue("slug"))
	}
	return l, nil
}

func (s *Server) lessonPage(w http.ResponseWriter, r *http.Request) error {
	l, err := findLesson(r)
	if err != nil {
		return err
	}
	page := struct {
		lesson.Lesson
		All            []lesson.Lesson
		Previous, Next *lesson.Lesson
	}{Lesson: l, All: lesson.All()}
	if l.Number > 1 {
		page.Previous = &page.All[l.Number-2]
	}
	if l.Number < len(page.All) {
		page.Next = &page.All[l.Number]
	}
	return s.render(w, "lesson", page)
}

func (s *Server) lessonStudies(w http.ResponseWriter, r *http.Request) error {
	l, err := findLesson(r)
	if err != nil {
		return err
	}
	sizes := map[string][]study.Study{}
	for _, size := range []string{"classroom", "paper"} {
		if sizes[size], err = l.Studies(size == "paper"); err != nil {
			return err
		}
	}
	return reply.JSON(w, http.StatusOK, sizes)
}

func (s *Server) lessonFindings(w http.ResponseWriter, r *http.Request) error {
	l, err := findLesson(r)
	if err != nil {
		return err
	}
	ids := strings.Split(r.URL.Query().Get("runs"), ",")
	if len(ids) > mostOverlays {
		return param.Errorf("runs", "%d runs are too many: give one for each of the lesson's studies", len(ids))
	}
	var outcome lesson.Outcome
	err = s.drawing.Do(r.Context(), func() (err error) {
		if err := s.holdResults(r, drawnCopies, ids...); err != nil {
			return err
		}
		results := make([]*study.Result, len(ids))
		for i, id := range ids {
			if id == "" {
				continue
			}
			if results[i], err = s.runs.Result(id); err != nil {
				return err
			}
		}
		outcome = l.Outcome(results...)
		return nil
	})
	if err != nil {
		return err
	}
	return reply.JSON(w, http.StatusOK, outcome)
}
