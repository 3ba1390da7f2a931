package table

import (
	"bytes"
	"cmp"
	"math"

	"sislab/sim/network/format/internal/text"
)

const secondsPerDay = 24 * 3600

// timeIn returns a row's time in that column, or NaN if it is missing.
func (e *edgeList) timeIn(c timeColumn, cells [][]byte, line int) (time float64, err error) {
	const serialEpoch = 25569 // the first day of 1970
	cell, ok := bytes.TrimSpace(cellAt(cells, c.index)), false
	switch c.notation {
	case noTime:
		return math.NaN(), nil
	case plainNumbers:
		time, ok = text.Number(cell)
	case serialDays:
		time, ok = text.Number(cell)
		time = math.Round((time - serialEpoch) * secondsPerDay)
	case timesOfDay:
		time, ok = text.TimeOfDay(string(cell))
	case dates:
		if time, ok = e.d.Clock.Dates.Seconds(string(cell)); ok && c.split {
			var seconds float64
			cell = bytes.TrimSpace(cellAt(cells, c.index+1))
			seconds, ok = text.TimeOfDay(string(cell))
			time += seconds
		}
	}
	switch {
	case ok:
		return time, nil
	case text.Missing(string(cell)):
		return math.NaN(), nil
	}
	return 0, text.Errorf(line, "%s in column %s is not a time like those in the other rows; write them all as numbers, or as 2024-01-31 08:15:00", text.Quote(cell), e.columnName(c.index))
}

// timeEdge passes on when the edge that the draft gets next is there.
func (e *edgeList) timeEdge(cells [][]byte, line int) error {
	s := &e.when
	start, err := e.timeIn(s.start, cells, line)
	if err == nil && math.IsNaN(start) {
		err = text.Errorf(line, "the time is missing; fill it in, or remove the row")
	}
	end, endErr := e.timeIn(s.end, cells, line)
	duration, durationErr := e.timeIn(s.duration, cells, line)
	switch {
	case s.duration.notation != noTime:
		end = start + duration*s.durationUnit
	case s.end.notation != noTime && math.IsNaN(end):
		end = math.Inf(1)
	case s.end.notation == timesOfDay && s.start.notation == dates:
		end += secondsPerDay * math.Floor(start/secondsPerDay)
	}
	if err = cmp.Or(err, endErr, durationErr); err == nil && end < start {
		err = text.Errorf(line, "the contact ends before it begins; correct its times, or remove the row")
	}
	e.d.When(e.batch.Edges(), start, end)
	return err
}
