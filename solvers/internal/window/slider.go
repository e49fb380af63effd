package window

import (
	"cmp"
	"slices"

	"github.com/lotbench/lotbench/model"
)

// Offers are the orders of one source in one period, with their costs.
type Offers []offer

// ListOffers appends the orders of 1 to most units that arrive from a source in period t.
func ListOffers(offers Offers, s *model.Source, t int, most int64) Offers {
	o := arriving(s, t, most)
	return o.offers(offers)
}

// Slider finds the best order from every entry of an array at once, in time that
// does not depend on the capacity. The zero value is ready for use.
type Slider struct {
	Steps int64 // the entries passed over so far

	meter     *meter // may be nil
	slid, row []float64
}

// Lower sets out[i] to costs[i+x] plus the cost of ordering x, for the best x on
// offer, where that is less. The arrays have the same length and do not overlap.
// It reorders the offers, so as to slide the costs once for all that differ only
// in their first order and its cost.
func (s *Slider) Lower(out, costs []float64, offers Offers) {
	if len(offers) > 2 {
		slices.SortFunc(offers, byRuns)
	}
	var slid []float64
	var lead *offer // the offer for which slid was made
	for i := range offers {
		o := &offers[i]
		if o.first >= int64(len(costs)) {
			continue
		}
		if lead == nil || o.units != lead.units || o.batches != lead.batches || o.first < lead.first {
			lead, slid = o, s.slide(costs[o.first:], o)
		}
		s.spend(len(costs)-int(o.first), lowerWeight)
		lower(out, slid[o.first-lead.first:], o.base)
	}
}

func byRuns(a, b offer) int {
	switch {
	case a.units != b.units:
		return cmp.Or(cmp.Compare(a.units.extra, b.units.extra), cmp.Compare(a.units.count, b.units.count))
	case a.batches != b.batches:
		return cmp.Or(cmp.Compare(a.batches.extra, b.batches.extra), cmp.Compare(a.batches.count, b.batches.count))
	}
	return cmp.Compare(a.first, b.first)
}

// slide returns the least over both runs of an offer, from each entry of costs.
func (s *Slider) slide(costs []float64, o *offer) []float64 {
	if o.units == nothing && o.batches == nothing {
		return costs
	}
	s.slid = append(s.slid[:0], costs...)
	for _, r := range [...]run{o.units, o.batches} {
		if r == nothing || r.step >= int64(len(costs)) {
			continue
		}
		s.spend(len(costs), slideWeight)
		if r.step == 1 {
			slideUnits(s.slid, r)
			continue
		}
		s.row = slices.Grow(s.row[:0], int(r.step))
		slideBatches(s.slid, r, s.row[:r.step])
	}
	return s.slid
}

func (s *Slider) spend(entries int, weight float64) {
	s.Steps += int64(entries)
	if s.meter != nil {
		s.meter.spend(entries, weight)
	}
}
