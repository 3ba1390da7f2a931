package format_test

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"sislab/sim/network"
	"sislab/sim/network/format"
	"sislab/sim/param"
)

// timed lists the contacts as "a~b@0-20", in the file's unit from the record's start, and then that unit.
func timed(g *network.Graph) string {
	var parts []string
	r := g.Record()
	round := func(x float64) float64 { return math.Round(x*1e6) / 1e6 }
	for m := range r.Meetings() {
		ends, link := []string{g.Label(int(m.From)), g.Label(int(m.To))}, ">"
		if !g.Directed() {
			slices.Sort(ends)
			link = "~"
		}
		part := fmt.Sprintf("%s@%g-%g", strings.Join(ends, link), round(float64(m.Start)*r.Tick), round(float64(m.End)*r.Tick))
		if r.Weighted() {
			part += fmt.Sprint(":", m.Weight)
		}
		parts = append(parts, part)
	}
	slices.Sort(parts)
	return fmt.Sprintf("%s in %g s", strings.Join(parts, " "), r.Unit)
}

type timedSpecimen struct {
	name, content string
	options       format.Options
	want, doubt   string
}

const (
	steps20  = "1~2@0-40 1~3@100-120 2~3@20-40 in 1 s"
	hourly   = "a~b@0-7200 a~c@86400-90000 b~c@3600-7200 in 1 s"
	spells   = "1~2@0-5 1~3@7-9 2~3@2-3 in 0 s"
	daily    = "a~b@0-86400 a~c@172800-259200 b~c@86400-172800 in 1 s"
	gexfHead = `<gexf><graph mode="dynamic"><attributes class="edge"><attribute id="weight" title="Weight"/></attributes><edges>`
	gexfFoot = `</edges></graph></gexf>`
)

// dated writes four contacts, at 8, 9 and 9 o'clock on the 31st of January and at 8 the next day.
func dated(header string, times ...string) string {
	return fmt.Sprintf("%s\n%s,a,b\n%s,a,b\n%[3]s,b,c\n%s,a,c\n", header, times[0], times[1], times[2])
}

func timedSpecimens() []timedSpecimen {
	with := func(t format.Times) format.Options { return format.Options{Times: &t} }
	const header = "time,source,target"
	return []timedSpecimen{
		{name: "t i j", content: "500 1 2\n520 2 1\n520 2 3\n520 3 2\n600 1 3\n", want: steps20},
		{name: "i j t", content: "1\t2\t500\n1\t2\t520\n2\t3\t520\n1\t3\t600\n", want: steps20},
		{name: "unsorted, with classes", content: "t,i,j,Ci,Cj\n600,1,3,A,B\n500,1,2,A,A\n520,2,3,A,B\n520,1,2,A,A\n", want: steps20},
		{name: "KONECT", content: "% sym positive\n1 2 1 1247658439\n1 2 1 1247658459\n2 3 1 1247658459\n1 3 1 1247658539\n", want: steps20},
		{name: "by number", content: "7 1 2 500\n3 1 2 520\n9 2 3 520\n4 1 3 600\n", options: format.Options{Columns: []string{"2", "3"}, Times: &format.Times{Column: "4"}}, want: steps20},
		{name: "milliseconds", content: "u,v,ts\n1,2,1706688000000\n2,3,1706688000500\n", want: "1~2@0-500 2~3@500-1000 in 0.001 s"},
		{name: "unit in the name", content: "u,v,day\n1,2,3\n2,3,5\n1,3,6\n", want: "1~2@0-1 1~3@3-4 2~3@2-3 in 86400 s"},
		{name: "unit and step given", content: "u,v,t\n1,2,3\n2,3,5\n1,2,4\n", options: with(format.Times{Unit: "5m", Step: "7.5m"}), want: "1~2@0-2.5 2~3@2-3.5 in 300 s"},
		{name: "fractions", content: "u;v;t\n1;2;0,1\n2;3;0,30000000000000004\n1;3;0,4\n", want: "1~2@0-0.1 1~3@0.3-0.4 2~3@0.2-0.3 in 0 s"},
		{name: "thirds", content: "u,v,t\n1,2,0.3333333333333333\n2,3,0.6666666666666666\n1,3,1\n", want: "1~2@0-0.333333 1~3@0.666667-1 2~3@0.333333-0.666667 in 0 s"},

		{name: "ISO", content: dated(header, "2024-01-31T08:00:00Z", "2024-01-31T10:00:00+01:00", "2024-02-01T08:00:00.000Z"), want: hourly},
		{name: "pandas", content: dated(header, "2024-01-31 08:00:00", "2024-01-31 09:00", "2024-02-01 08:00:00"), want: hourly},
		{name: "day first", content: dated(header, "31/01/2024 08:00", "31/01/2024 09:00", "01/02/2024 08:00"), want: hourly},
		{name: "month first", content: dated(header, "1/31/24 8:00 AM", "1/31/24 9:00 am", "2/1/24 8:00 AM"), want: hourly},
		{name: "German", content: dated(header, "31.01.2024 08:00", "31.01.2024 09:00", "01.02.2024 08:00"), want: hourly},
		{name: "month names", content: dated(header, `"Jan 31, 2024 8:00 AM"`, "31-Jan-2024 09:00", "1 February 2024 08:00"), want: hourly},
		{name: "two columns", content: dated("date,time,source,target", "2024-01-31,8:00", "2024-01-31,9:00", "2024-02-01,8:00"), want: hourly},
		{name: "spaces", content: "2024-01-31 08:00:00 a b\n2024-01-31 09:00:00 a b\n2024-01-31 09:00:00 b c\n2024-02-01 08:00:00 a c\n", want: hourly},
		{name: "digits only", content: dated(header, "202401310800", "202401310900", "202402010800"), want: hourly},
		{name: "serial days", content: dated("date,source,target", "45322.333333333", "45322.375", "45323.333333333"), want: hourly},
		{name: "hours of a day", content: dated(header, "08:00:00", "09:00:00", "32:00:00"), want: hourly},
		{name: "20240131", content: "a b 20240131\nb c 20240201\na c 20240202\n", want: daily},
		{name: "either order", content: header + "\n03/04/2024,a,b\n03/05/2024,b,c\n03/06/2024,a,c\n", want: daily, doubt: "month before the day"},

		{name: "start and end", content: "from,to,t_start,t_end\n1,2,10,14\n2,1,12,15\n2,3,12,13\n1,3,17,19\n", want: spells},
		{name: "networkDynamic", content: "onset,terminus,tail,head\n10,15,1,2\n12,13,2,3\n17,19,1,3\n", want: spells},
		{name: "unnamed ends", content: "1 2 10 15\n2 3 12 13\n1 3 17 19\n", want: spells},
		{name: "ends by name", content: "a,b,met,left\n1,2,10,15\n2,3,12,13\n1,3,17,19\n", options: with(format.Times{Column: "met,left"}), want: spells},
		{name: "duration", content: "start,source,target,duration_min\n2024-01-31 08:00,a,b,120\n2024-01-31 09:00,b,c,60\n2024-02-01 08:00,a,c,60\n", want: hourly},
		{name: "an end of day", content: "date,start,end,source,target\n2024-01-31,8:00,10:00,a,b\n2024-01-31,9:00,10:00,b,c\n2024-02-01,8:00,9:00,a,c\n", want: hourly},
		{name: "no end yet", content: "u,v,start,end\n1,2,10,15\n2,3,12,13\n1,3,17,\n1,3,18,19\n", want: spells},
		{name: "weights and directions", content: "t,source,target,weight\n1,a,b,2\n2,a,b,2\n2,b,a,1\n2,b,a,3\n", options: format.Options{Directed: true, Weights: "auto"}, want: "a>b@0-2:2 b>a@1-2:4 in 0 s"},
		{name: "both ways", content: "t,source,target,weight\n1,a,b,2\n1,b,a,2\n2,b,c,1\n2,c,b,1\n", options: format.Options{Weights: "auto"}, want: "a~b@0-1:2 b~c@1-2:1 in 0 s"},

		{name: "GEXF", content: gexfHead + `<edge source="1" target="2" end="15"/><edge source="2" target="3" intervals="&lt;[12, 13]&gt;"/>` +
			`<edge source="1" target="3"><spells><spell start="17" end="18"/><spell start="18" end="19"/></spells></edge><edge source="2" target="1" start="10" end="11"/>` + gexfFoot, want: spells},
		{name: "GEXF dates", content: gexfHead + `<edge source="a" target="b" timestamp="2024-01-31"/><edge source="b" target="c" timestamps="&lt;[2024-02-01]&gt;"/>` +
			`<edge source="a" target="c"><spells><spell timestamp="2024-02-02"/></spells></edge>` + gexfFoot, want: daily},
		{name: "GEXF weights", content: gexfHead + `<edge source="a" target="b" weight="7"/><edge source="b" target="c" start="0" end="3"><attvalues>` +
			`<attvalue for="weight" value="2" start="0" end="1"/><attvalue for="weight" value="5" start="1" end="3"/></attvalues></edge>` + gexfFoot,
			options: format.Options{Weights: "auto"}, want: "a~b@0-3:7 b~c@0-1:2 b~c@1-3:5 in 0 s"},
		{name: "JSON", content: `{"links":[{"source":1,"target":2,"start":10,"end":15},{"source":2,"target":3,"start":12,"end":13},{"source":1,"target":3,"start":17,"end":19}]}`, want: spells},

		{name: "daily files", content: zipped("day10.txt", "600 1 3\n", "README", "x", "day9.txt", "500 1 2\n520 1 2\n520 2 3\n"), options: format.Options{Format: "contacts"}, want: steps20},
		{name: "snapshots", content: zipped("2024-02-02.csv", "a,c\n", "2024-01-31.csv", "a,b\n", "2024-02-01.csv", "b,c\n"), want: daily},
		{name: "clocks that restart", content: zipped("x_20240131.csv", header+"\n8:00,a,b\n9:00,a,b\n9:00,b,c\n", "x_20240201.csv", header+"\n8:00,a,c\n"), want: hourly},
		{name: "weekdays", content: zipped("Tuesday.csv", header+"\n8:00,a,c\n", "Monday.csv", header+"\n8:00,a,b\n9:00,a,b\n9:00,b,c\n"), want: hourly, doubt: "days that follow"},
	}
}

func TestTimesAsPeopleWriteThem(t *testing.T) {
	for _, s := range timedSpecimens() {
		t.Run(s.name, func(t *testing.T) {
			if s.options.Times == nil {
				s.options.Times = &format.Times{}
			}
			g, report, err := read(s.content, s.options)
			if err != nil {
				t.Fatal(err)
			}
			if got := timed(g); got != s.want || !strings.Contains(report.Reading, s.doubt) {
				t.Fatalf("\n got %s\nwant %s\n%q", got, s.want, report.Notes)
			}
			for _, name := range []string{"g.txt", "g.csv", "g.graphml"} {
				back, _, err := read(written(g, name), format.Options{Directed: g.Directed(), Weights: s.options.Weights, Times: &format.Times{}})
				if err != nil {
					t.Fatal(name, ": ", err)
				}
				if unit := g.Record().Unit; (unit == 0 || unit == 1) && timed(back) != s.want || math.Abs(back.Weights(0)[0]/g.Weights(0)[0]-1) > 1e-6 {
					t.Errorf("%s comes back as %s", name, timed(back))
				}
			}
		})
	}
}

func TestTheStepIsProposedFromTheTimes(t *testing.T) {
	for name, c := range map[string]struct {
		time    func(i int) int
		step    float64
		doubted bool
	}{
		"sparse":            {func(i int) int { return 300 * (i*i/40 + 2*i) }, 300, false},
		"days start at odd": {func(i int) int { return 1e9 + i/50*86_407 + 20*i }, 20, false},
		"irregular":         {func(i int) int { return 1e9 + 1000*i + i*i%977 }, 1, true},
	} {
		content := "time,source,target\n"
		for i := range 200 {
			content += fmt.Sprintf("%d,%d,%d\n", c.time(i), i%7, i%5+7)
		}
		g, report, err := read(content, format.Options{Times: &format.Times{}})
		if err != nil || g.Record().Step != c.step || report.Ambiguous != c.doubted {
			t.Errorf("%s: %v, %q", name, err, report.Notes)
		}
	}
}

func TestBadTimesNameTheirCause(t *testing.T) {
	const header = "t,source,target\n1,a,b\n2,b,c\n3,a,c\n"
	for _, c := range []struct {
		content string
		times   format.Times
		want    string
	}{
		{header + "soon,a,b\n", format.Times{}, `line 5: "soon" in column 1`},
		{header + "NA,a,b\n", format.Times{}, "line 5: the time is missing"},
		{"source,target,start,end\na,b,5,6\nb,c,5,4\n", format.Times{}, "line 3: the contact ends before"},
		{"source,target\na,b\n", format.Times{}, "nothing in the file says when"},
		{"source,target,weight\na,b,2\nb,c,1\n", format.Times{}, `choose "3"`},
		{header, format.Times{Column: "when"}, `no column "when"`},
		{header, format.Times{InfectiousPeriod: "3d"}, "is not known"},
		{header, format.Times{Step: "1e-10"}, "too many steps"},
		{"t,source,target\n2024-01-31,a,b\n", format.Times{Unit: "d"}, "need no unit"},
	} {
		if _, _, err := read(c.content, format.Options{Times: &c.times}); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("want %q, got %v", c.want, err)
		}
	}
}

func TestTimesAreOffered(t *testing.T) {
	for _, s := range timedSpecimens() {
		if s.options.Times != nil || s.name == "20240131" {
			continue
		}
		if g, report, err := read(s.content, s.options); err != nil || g.Record() != nil || len(report.Times) == 0 || !report.Times[0].Likely {
			t.Errorf("%s: %v, %+v", s.name, err, report.Times)
		}
	}
}

func TestSpans(t *testing.T) {
	for span, want := range map[param.Span]float64{"90m": 1.5, "3 days": 72, "2": 2, "1.5e1 h": 15, "week": 168, "500ms": 0.5 / 3600} {
		if got, err := span.In(3600); err != nil || math.Abs(got/want-1) > 1e-12 {
			t.Errorf("%q is %g hours (%v)", span, got, err)
		}
	}
}
