package study

import (
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"math"
	"reflect"
	"slices"
	"strconv"
	"strings"

	"sislab/sim/param"
)

// conform checks decoded JSON against the type that it is meant for, so that an
// error can name the field by its whole path. It also rewrites whole numbers such
// as 1e6, which encoding/json refuses for integers.
func conform(value any, t reflect.Type, path string) (any, error) {
	if t.Kind() == reflect.Pointer {
		t = t.Elem()
	}
	if value == nil && !strings.HasSuffix(path, "]") {
		return value, nil
	}
	if number, ok := value.(json.Number); ok && (t.Kind() == reflect.Int || t.Kind() == reflect.Uint64) {
		if f, err := number.Float64(); err == nil && f == math.Trunc(f) && math.Abs(f) < 1<<53 {
			value = json.Number(strconv.FormatInt(int64(f), 10))
		}
	}
	custom := reflect.PointerTo(t).Implements(reflect.TypeFor[json.Unmarshaler]())
	if object, ok := value.(map[string]any); ok && !custom && t.Kind() == reflect.Struct {
		return object, conformObject(object, t, path)
	}
	if list, ok := value.([]any); ok && !custom && t.Kind() == reflect.Slice {
		return list, conformList(list, t.Elem(), path)
	}
	if number, ok := value.(json.Number); ok && t.Kind() == reflect.String && (strings.Contains(path, "columns[") || path == "network.weights" || path == "network.times.column") {
		return number.String(), nil
	}
	return value, conformLeaf(value, t, path)
}

func conformObject(object map[string]any, t reflect.Type, path string) (err error) {
	fields := map[string]reflect.Type{}
	for _, f := range reflect.VisibleFields(t) {
		if name, _, _ := strings.Cut(f.Tag.Get("json"), ","); name != "" {
			fields[name] = f.Type
		}
	}
	for _, key := range slices.Sorted(maps.Keys(object)) {
		inner := strings.TrimPrefix(path+"."+key, ".")
		field, ok := fields[key]
		if !ok {
			return param.Errorf(inner, "unknown field %q: %s", key, suggest(key, slices.Sorted(maps.Keys(fields))))
		}
		if object[key], err = conform(object[key], field, inner); err != nil {
			return err
		}
	}
	return nil
}

func conformList(list []any, element reflect.Type, path string) (err error) {
	for i := range list {
		if list[i], err = conform(list[i], element, fmt.Sprintf("%s[%d]", path, i)); err != nil {
			return err
		}
	}
	return nil
}

func conformLeaf(value any, t reflect.Type, path string) error {
	text, err := json.Marshal(value)
	if err == nil {
		err = json.Unmarshal(text, reflect.New(t).Interface())
	}
	var (
		mismatch *json.UnmarshalTypeError
		known    *param.Error
	)
	switch {
	case value == nil || errors.As(err, &mismatch):
		return param.Errorf(path, "%.60s does not fit here: give %s", text, shapes[t.Kind()])
	case errors.As(err, &known):
		return param.Errorf(path, "%s", known.Message)
	case err != nil:
		return asParam(path, err)
	}
	return nil
}

var shapes = map[reflect.Kind]string{
	reflect.Int:     "a whole number",
	reflect.Uint64:  "a whole number, 0 or more",
	reflect.Float64: "a number, without quotes",
	reflect.Bool:    "true or false",
	reflect.String:  "text in double quotes",
	reflect.Slice:   "a list in square brackets",
	reflect.Struct:  "an object in curly brackets",
}

// suggest names the choice that a word was probably meant to be, or all of them.
func suggest(word string, choices []string) string {
	word = strings.ToLower(strings.TrimSpace(word))
	for _, choice := range choices {
		// One slip of the keyboard leaves a common start and a common end.
		start, end := 0, 0
		for start < min(len(word), len(choice)) && word[start] == choice[start] {
			start++
		}
		for start+end < min(len(word), len(choice)) && word[len(word)-1-end] == choice[len(choice)-1-end] {
			end++
		}
		if longer := max(len(word), len(choice)); start+end >= 2 && longer-start-end <= min(2, longer/3) {
			return fmt.Sprintf("did you mean %q?", choice)
		}
	}
	return "the choices are " + strings.Join(choices, ", ")
}
