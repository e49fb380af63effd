package format_test

import (
	"bytes"
	"encoding/json"
	"flag"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/santhosh-tekuri/jsonschema/v6"

	"github.com/lotbench/lotbench/internal/testkit/cases"
	"github.com/lotbench/lotbench/model"
	"github.com/lotbench/lotbench/model/format"
	"github.com/lotbench/lotbench/model/internal/field"
	"github.com/lotbench/lotbench/model/internal/limit"
)

var update = flag.Bool("update", false, "rewrite the JSON Schema")

const schemaFile = "../../docs/instance.schema.json"

type object = map[string]any

func ref(name string) object { return object{"$ref": "#/$defs/" + name} }

func listOf(items object, most int) object {
	return object{"type": "array", "items": items, "minItems": 1, "maxItems": most}
}

func recordSchema(record any, kind model.Kind, required ...string) object {
	properties := object{}
	for _, f := range field.Of(record) {
		if !f.In(string(kind)) {
			continue
		}
		switch f.Pointer.(type) {
		case *model.Kind:
			properties[f.Name], properties["version"], properties["$schema"] = object{"const": kind}, object{"const": 1}, object{"type": "string"}
		case *string:
			properties[f.Name] = object{"type": "string"}
		case *int64:
			properties[f.Name] = ref("quantity")
		case *[]int64:
			properties[f.Name] = listOf(ref("quantity"), limit.Periods)
		case *model.Series[int64]:
			properties[f.Name] = ref("quantities")
		case *model.Series[float64]:
			properties[f.Name] = ref("figures")
		case *model.Curve:
			properties[f.Name] = ref("curves")
		case *[]model.Item:
			properties[f.Name] = listOf(itemSchema(), limit.Items)
		case *[]model.Source:
			source := recordSchema(&model.Source{}, kind)
			source["dependentRequired"] = object{"batch_cost": []string{"batch_size"}, "partial_curve": []string{"batch_size"}}
			properties[f.Name] = listOf(source, limit.Sources)
		}
	}
	schema := object{"type": "object", "properties": properties, "additionalProperties": false}
	if required != nil {
		schema["required"] = append([]string{"kind"}, required...)
	}
	return schema
}

func itemSchema() object {
	item := recordSchema(&model.Item{}, model.Single)
	properties := item["properties"].(object)
	for _, name := range []string{"kind", "version", "$schema", "startup", "reservation"} {
		delete(properties, name)
	}
	properties["modes"].(object)["maxItems"] = 1
	item["required"] = []string{"demand", "modes"}
	return item
}

func schema() object {
	series := func(name string) object {
		return object{
			"description": "One for all periods, or a list as long as demand.",
			"anyOf":       []object{ref(name), listOf(ref(name), limit.Periods)},
		}
	}
	pair := object{"type": "array", "prefixItems": []object{ref("quantity"), ref("figure")}, "minItems": 2, "maxItems": 2}
	curve := listOf(pair, limit.Segments)
	curve["description"] = "Pairs [from, rate], ascending from 0."
	return object{
		"$schema":     "https://json-schema.org/draft/2020-12/schema",
		"title":       "lotbench instance",
		"description": "A dynamic lot-sizing problem. lotbench also checks the lengths of lists, the order of curves, fields that exclude each other and its limits on size.",
		"oneOf":       []object{ref("single"), ref("serial"), ref("energy"), ref("items")},
		"$defs": object{
			"single":     recordSchema(&model.Instance{}, model.Single, "demand", "modes"),
			"serial":     recordSchema(&model.Instance{}, model.Serial, "demand", "levels"),
			"energy":     recordSchema(&model.Instance{}, model.Energy, "demand", "machines", "machine_capacity"),
			"items":      recordSchema(&model.Instance{}, model.Items, "items"),
			"curves":     series("curve"),
			"quantity":   object{"type": "integer", "minimum": 0, "maximum": int64(limit.Quantity)},
			"figure":     object{"type": "number", "minimum": 0, "maximum": limit.Figure},
			"quantities": series("quantity"),
			"figures":    series("figure"),
			"curve":      curve,
		},
	}
}

func TestDocsHoldTheSchema(t *testing.T) {
	want, err := json.MarshalIndent(schema(), "", "  ")
	if want = append(want, '\n'); err == nil && *update {
		err = os.WriteFile(schemaFile, want, 0o644)
	}
	if err != nil {
		t.Fatal(err)
	}
	if got, err := os.ReadFile(schemaFile); err != nil || !bytes.Equal(got, want) {
		t.Errorf("%s is out of date: run make docs (%v)", schemaFile, err)
	}
}

func TestSchemaAgreesWithTheReader(t *testing.T) {
	compiled, err := jsonschema.NewCompiler().Compile(schemaFile)
	if err != nil {
		t.Fatal(err)
	}
	verdicts := map[string]bool{
		single(`"demand": [1], "$schema": "instance.schema.json"`): true,
		single(`"demand": [1.5]`):                                  false,
		single(`"demand": [1], "holdnig": 1`):                      false,
		single(`"demand": [1], "running": 1`):                      false,
		mode(`"holding": 4`):                                       false,
		mode(`"batch_cost": 4`):                                    false,
		mode(`"unit": [1, -1]`):                                    false,
	}
	examples, _ := filepath.Glob("../../examples/*.json") // the pattern is sound
	if len(examples) == 0 {
		t.Fatal("there are no examples")
	}
	for _, path := range examples {
		file, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		verdicts[string(file)] = true
	}
	for _, c := range cases.All(t) {
		var file strings.Builder
		if err := format.WriteInstance(&file, c.Instance); err != nil {
			t.Fatal(err)
		}
		verdicts[file.String()] = true
	}
	for file, valid := range verdicts {
		value, err := jsonschema.UnmarshalJSON(strings.NewReader(file))
		if err != nil {
			t.Fatal(err)
		}
		_, byReader := format.ReadInstance(strings.NewReader(file))
		if bySchema := compiled.Validate(value); (bySchema == nil) != valid || (byReader == nil) != valid {
			t.Errorf("%s\nthe schema says %v, the reader %v", file, bySchema, byReader)
		}
	}
}
