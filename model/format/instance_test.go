package format_test

import (
	"bytes"
	"reflect"
	"strings"
	"testing"

	"golang.org/x/text/encoding/unicode"

	"github.com/lotbench/lotbench/internal/testkit/cases"
	"github.com/lotbench/lotbench/model"
	"github.com/lotbench/lotbench/model/format"
)

const depot = `{"version": 1, "kind": "single", "name": "dépôt", "demand": [41, 41.0, 4.1e1], "modes": [{"setup": 100}]}`

var refusals = map[string]string{
	``:                                  "the file is empty",
	"{\n  \"kind\": \"single\",,":       "line 2, column 20: not valid JSON",
	`{} {}`:                             "not valid JSON",
	`[1]`:                               "expected an object",
	"{\"name\": \"d\xe9p\xf4t\"}":       "line 1, column 12: the text is not UTF-8",
	`{"version": 2, "future": true}`:    "the file has version 2",
	`{"demand": [1]}`:                   "kind: is missing",
	`{"Kind": "single"}`:                `did you mean "kind"`,
	`{"kind": "singel"}`:                `did you mean "single"`,
	`{"kind": "single"}`:                "demand: is missing",
	`{"kind": "energy", "demand": [1]}`: "machines: is missing",

	single(`"demand": []`):                                   "demand: needs at least one period",
	single(`"demand": 5`):                                    "demand: expected a list",
	single(`"demand": [1, -2]`):                              "demand, period 2: -2 is negative",
	single(`"demand": [1, 2.5]`):                             "demand, period 2: 2.5 is not a whole number",
	single(`"demand": [999999999999999.01]`):                 "not a whole number",
	single(`"demand": [1, "2"]`):                             `demand, period 2: expected a number, found the text "2"`,
	single(`"demand": [null]`):                               "demand, period 1: expected a number, found null",
	single(`"demand": [1e19]`):                               "demand, period 1: 1e19 is too large",
	single(`"demand": [9e14, 9e14]`):                         "demand, period 2: total demand passes",
	single(`"demand": [1], "demand": [2]`):                   `"demand" is given twice`,
	single(`"demand": [1], "holding": 1e999`):                "holding: 1e999 is too large",
	single(`"demand": [1, 1], "holding": 1e300`):             "holding: 1e+300 is too large",
	single(`"holding": [1], "demand": [1, 2]`):               "holding: the list has length 1, but demand has 2",
	single(`"demand": [1], "holdnig": 1`):                    `did you mean "holding"`,
	single(`"demand": [1], "setup": 1`):                      "belongs inside an entry of modes",
	single(`"demand": [1], "levels": []`):                    "belongs to kind serial",
	single(`"demand": [1], "backlog_curve": []`):             "backlog_curve: is empty",
	single(`"demand": [1], "holding_curve": [[1, 2]]`):       "holding_curve, entry 1: starts at 1",
	single(`"demand": [1], "holding_curve": [[0, 2],[0,1]]`): "holding_curve, entry 2: starts at 0",
	single(`"demand": [1], "holding_curve": [0, 2]`):         "expected a pair",

	mode(`"batchsize": 4`):      `mode 2: unknown field "batchsize"; did you mean "batch_size"`,
	mode(`"holding": 4`):        "belongs at the top",
	mode(`"batch_cost": 4`):     "mode 2: batch_cost: needs batch_size",
	mode(`"capacity": [1, -1]`): "mode 2: capacity, period 2: -1 is negative",
}

func single(fields string) string { return `{"kind": "single", "modes": [{}], ` + fields + `}` }
func mode(fields string) string {
	return `{"kind": "single", "demand": [1, 2], "modes": [{}, {` + fields + `}]}`
}

func TestReadInstanceNamesThePlaceAndTheCause(t *testing.T) {
	for file, want := range refusals {
		if _, err := format.ReadInstance(strings.NewReader(file)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s\n got: %v\nwant: %s", file, err, want)
		}
	}
}

func TestReadInstanceTakesEveryUnicodeEncoding(t *testing.T) {
	want := &model.Instance{
		Kind: model.Single, Name: "dépôt", Demand: []int64{41, 41, 41}, Modes: []model.Source{{Setup: []float64{100}}},
	}
	files := []string{depot, "\uFEFF" + depot}
	for _, order := range []unicode.Endianness{unicode.LittleEndian, unicode.BigEndian} {
		for _, mark := range []unicode.BOMPolicy{unicode.UseBOM, unicode.IgnoreBOM} {
			file, err := unicode.UTF16(order, mark).NewEncoder().String(depot)
			if err != nil {
				t.Fatal(err)
			}
			files = append(files, file)
		}
	}
	for _, file := range files {
		if got, err := format.ReadInstance(strings.NewReader(file)); err != nil || !reflect.DeepEqual(got, want) {
			t.Errorf("%q: got %+v, %v", file[:8], got, err)
		}
	}
}

func roundTrip(t *testing.T, in *model.Instance) {
	t.Helper()
	var file bytes.Buffer
	if err := format.WriteInstance(&file, in); err != nil {
		t.Fatal(err)
	}
	if again, err := format.ReadInstance(&file); err != nil || !reflect.DeepEqual(again, in) {
		t.Fatalf("wrote %+v, read %+v, %v", in, again, err)
	}
}

func TestWrittenInstancesReadBack(t *testing.T) {
	for _, c := range cases.All(t) {
		roundTrip(t, c.Instance)
	}
}

func FuzzReadInstance(f *testing.F) {
	f.Add([]byte(depot))
	f.Add([]byte(`{"kind": "serial", "demand": [1], "levels": [{"unit_curve": [[0, 1.5]], "holding": [2]}]}`))
	f.Add([]byte(`{"kind": "energy", "demand": [1], "machines": 2, "machine_capacity": 0, "energy_limit": 0.5}`))
	for file := range refusals {
		f.Add([]byte(file))
	}
	f.Fuzz(func(t *testing.T, file []byte) {
		if in, err := format.ReadInstance(bytes.NewReader(file)); err == nil {
			roundTrip(t, in)
		}
	})
}
