package server

import (
	"encoding/json"
	"net/http"
	"testing"

	"sislab/web/lesson"
)

func TestLessonsAreOrdinaryStudies(t *testing.T) {
	s := serve(t, Config{})
	for _, l := range lesson.All() {
		s.get("/lessons/" + l.Slug).is(http.StatusOK)
	}
	s.get("/lessons/none").is(http.StatusNotFound)
	s.get("/api/lessons/none/findings").refuses(http.StatusNotFound, "", "no lesson")
	s.get("/api/lessons/methods/findings?runs=none").is(http.StatusNotFound)

	second := decode[map[string][]map[string]any](s.get("/api/lessons/methods/studies"))["classroom"][1]
	second["network"].(map[string]any)["nodes"], second["precision"] = 300, 0.05
	text, err := json.Marshal(second)
	must(t, err)
	id := s.start(string(text))
	peaks := s.finish(id).Result.Curves[0].Peaks

	findings := decode[struct{ Findings []lesson.Finding }](s.get("/api/lessons/methods/findings?runs=," + id)).Findings
	if got := findings[0].Value; got == nil || got.Mean != peaks[len(peaks)-1].Lambda || findings[1].Ours != "" {
		t.Errorf("with only the second study run, whose peaks are %+v: %+v", peaks, findings)
	}
}

func TestLabOpensAnUploadAndNoPath(t *testing.T) {
	s := serve(t, Config{})
	conn, _ := s.dial("/api/lab")
	for _, c := range []struct{ key, value, want string }{{"file", "go.mod", "error"}, {"id", s.upload("", kite), "scene"}} {
		must(t, conn.WriteJSON(map[string]any{"type": "open", "study": map[string]any{"network": map[string]string{c.key: c.value}}}))
		var answer struct{ Type, Error string }
		must(t, conn.ReadJSON(&answer))
		if answer.Type != c.want {
			t.Errorf("a network given by %s: %+v", c.key, answer)
		}
	}
}
