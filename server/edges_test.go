package server

import (
	"net/http"
	"strings"
	"testing"

	"sislab/sim/network/format"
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

func TestAnUploadsTimesAndPeriod(t *testing.T) {
	s := serve(t, Config{})
	plain := decode[uploaded](s.post("/api/networks?name=r.csv", "t,source,target\n0,a,b\n3,c,d\n"))
	kept := decode[uploaded](s.post("/api/networks/"+plain.ID+"/reread?times=auto&step=1&unit=h", ""))
	if plain.Record != nil || !plain.Reading.Times[0].Likely || kept.Record.Span != 4 {
		t.Fatalf("it offers %+v, and then has %+v", plain.Reading.Times, kept.Record)
	}
	for _, network := range []string{`{"id":"` + kept.ID + `","times":{"infectious_period":"2d"}}`, `{"id":"` + plain.ID + `","times":{"step":1,"infectious_period":48}}`} {
		summary := decode[struct{ Result study.Result }](s.post("/api/preview", `{"network":`+network+`}`)).Result.Curves[0].Network
		if got := *summary.Thresholds.Propagator; got < 3.99999 || got > 4.00001 || summary.Record.InfectiousPeriod != 48 {
			t.Errorf("%s has the threshold %g, for %+v", network, got, summary.Record)
		}
	}
	id := s.start(`{"network":{"id":"` + kept.ID + `"},"method":"trajectory"}`)
	s.finish(id)
	if again := decode[study.Study](s.get("/api/runs/" + id + "/export?as=study")).Network.Times; *again != (format.Times{Column: "auto", Step: "1", Unit: "h", InfectiousPeriod: "1"}) {
		t.Errorf("the run's study reads %+v", again)
	}
	s.post("/api/preview", `{"network":{"id":"`+plain.ID+`","times":{"infectious_period":"2d"}}}`).refuses(http.StatusBadRequest, "network.times", "is not known")
	s.post("/api/preview", `{"network":{"id":"`+kept.ID+`"},"dynamics":{"model":"contact"}}`).refuses(http.StatusBadRequest, "dynamics.model", "its degree")
}

func TestADoubtReachesTheResultAndTheFigureUntilWhereSettlesIt(t *testing.T) {
	s := serve(t, Config{})
	upload := decode[uploaded](s.post("/api/networks?name=d.csv", "from,to,kontakt\na,b,1\nb,c,1\nc,a,1\nc,d,0\nd,e,1\n"))
	for where, edges := range map[string]int{"": 5, "kontakt>0": 4} {
		id := s.start(`{"network":{"id":"` + upload.ID + `","where":"` + where + `"},"method":"trajectory","immunize":[{"strategy":"degree","count":1},{"strategy":"none"}]}`)
		s.finish(id)
		result := decode[study.Result](s.get("/api/runs/" + id + "/export?as=json"))
		if got := result.Curves[1].Network.Edges; got != edges {
			t.Errorf("where %q leaves %d edges", where, got)
		}
		for _, text := range []string{strings.Join(result.Warnings, " "), string(s.get("/api/runs/" + id + "/export?as=svg").body)} {
			if strings.Contains(text, format.DoubtMark) != (where == "") {
				t.Errorf("where %q: %.200s", where, text)
			}
		}
		if again := decode[study.Study](s.get("/api/runs/" + id + "/export?as=study")).Network; again.Where != where {
			t.Errorf("the run's study reads %+v", again)
		}
	}
	s.post("/api/preview", `{"network":{"id":"`+upload.ID+`","where":"km<5"}}`).refuses(http.StatusBadRequest, "network.where", `no column "km"`)
}
