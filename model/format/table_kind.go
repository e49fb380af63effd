package format

import (
	"fmt"

	"github.com/lotbench/lotbench/model"
	"github.com/lotbench/lotbench/model/internal/limit"
)

// This file is the one place where the table reader tells kinds apart. The rest
// of it goes by the kinds that each field's tag lists.

// shape tells the kind from the columns, and makes room for its sources.
func (g *grid) shape(columns []*column) (*model.Instance, error) {
	in := &model.Instance{Kind: model.Single}
	given, numbered := map[string]bool{}, map[int]bool{}
	var last *column
	for _, c := range columns {
		given[c.field] = true
		if c.scope == "" {
			continue
		}
		if c.number < 1 || c.number > limit.Sources {
			return nil, fmt.Errorf("%s: %ss are numbered from 1 to at most %d", g.headerPlace(c), c.scope, limit.Sources)
		}
		if last != nil && c.scope != last.scope {
			return nil, fmt.Errorf("%s: a table has modes or levels, but not both", g.headerPlace(c))
		}
		if numbered[c.number] = true; last == nil || c.number > last.number {
			last = c
		}
	}
	switch {
	case last != nil && len(numbered) < last.number:
		return nil, fmt.Errorf("%s: some %s before %d has no column; number them from 1 without gaps", g.headerPlace(last), last.scope, last.number)
	case last != nil && last.scope == "level":
		in.Kind, in.Levels = model.Serial, make([]model.Source, last.number)
	case last != nil:
		in.Modes = make([]model.Source, last.number)
	case given["machines"] && given["machine_capacity"]:
		in.Kind = model.Energy
	default:
		in.Modes = make([]model.Source, 1)
	}
	return in, nil
}
