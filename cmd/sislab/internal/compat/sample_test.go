package compat

import (
	"encoding/json"
	"testing"
)

func TestSampleBreaks(t *testing.T) {
	const answer = `[{"id": "a", "size": 3, "view": {"deep": 1}}]`
	describe := func(text string) Facts {
		var value any
		if err := json.Unmarshal([]byte(text), &value); err != nil {
			t.Fatal(err)
		}
		facts := Facts{}
		facts.AddSample("GET /list", value, 1)
		return facts
	}
	released := describe(answer).String()
	for _, e := range []edit{
		{`3`, `4, "added": true`, ""},
		{`"deep"`, `"other"`, ""},
		{`"id"`, `"key"`, "GET /list [].id is gone"},
		{`3`, `"3"`, "was number, and is now string"},
		{`3`, `null`, "[].size is gone"},
		{answer, `{"list": ` + answer + `}`, "GET /list [] is gone"},
	} {
		e.check(t, describe(e.apply(t, answer)).Breaks(released))
	}
}
