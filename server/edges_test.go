package server

import (
	"net/http"
	"strings"
	"testing"

	"sislab/sim/study"
)

// flights is a cycle whose weights have the geometric mean 20.
const flights = "from,to,seats\na,b,10\nb,c,20\nc,a,40\n"

func TestAnUploadIsRereadWithWeightsAndDirections(t *testing.T) {
	s := serve(t, Config{})
	plain := decode[uploaded](s.post("/api/networks?name=f.csv", flights))
	if offers := plain.Reading.Weights; plain.Weights != nil || len(offers) != 1 || offers[0].Choice != "seats" || offers[0].Most != 40 {
		t.Fatalf("it offers %+v", offers)
	}
	kept := decode[uploaded](s.post("/api/networks/"+plain.ID+"/reread?weights=seats&directed=true", ""))
	for _, network := range []string{`{"id":"` + kept.ID + `"}`, `{"id":"` + plain.ID + `","directed":true,"weights":3}`} {
		preview := decode[struct{ Result study.Result }](s.post("/api/preview", `{"network":`+network+`}`))
		if qmf := *preview.Result.Curves[0].Network.Thresholds.QMF; qmf < 0.049999 || qmf > 0.050001 {
			t.Errorf("%s has QMF %g", network, qmf)
		}
		if file := string(s.post("/api/networks/export", `{"network":`+network+`}`).body); !strings.Contains(file, "directed, weighted\n") || !strings.Contains(file, "c a 40\n") {
			t.Errorf("%s is exported as %s", network, file)
		}
	}
	id := s.start(`{"network":{"id":"` + kept.ID + `"},"method":"trajectory"}`)
	s.finish(id)
	if again := decode[study.Study](s.get("/api/runs/" + id + "/export?as=study")).Network; !again.Directed || again.Weights != "seats" || again.File != "f.csv" {
		t.Errorf("the run's study reads %+v", again)
	}
	s.post("/api/networks?name=f.csv&weights=auto", flights+"a,c,-1\n").refuses(http.StatusBadRequest, "file", "line 5")
	s.post("/api/preview", `{"network":{"id":"`+plain.ID+`","weights":"km"}}`).refuses(http.StatusBadRequest, "network.weights", `choose "seats"`)
}
