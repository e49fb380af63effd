package study

import (
	"crypto/sha256"
	"fmt"
)

// Split deals the tasks out to shards, each in the order of the plan. A series
// stays whole, and with the series that sets its time limits, so a shard needs
// no run of another. Where there are too few series, the last shards are empty.
func (p *Plan) Split(shards int) [][]Task {
	seriesOf := map[string]string{}
	var contenders []*Contender
	series, place := map[*Contender][]string{}, map[string]int{}
	for _, t := range p.Tasks {
		seriesOf[t.Key] = t.Series
		if _, seen := place[t.Series]; seen || t.TimeOf != "" {
			continue
		}
		if series[t.Contender] == nil {
			contenders = append(contenders, t.Contender)
		}
		series[t.Contender], place[t.Series] = append(series[t.Contender], t.Series), 0
	}
	// Dealing solver by solver spreads the slow one over all shards.
	dealt := 0
	for _, c := range contenders {
		for _, name := range series[c] {
			place[name] = dealt % shards
			dealt++
		}
	}
	parts := make([][]Task, shards)
	for _, t := range p.Tasks {
		i := place[t.Series]
		if t.TimeOf != "" {
			i = place[seriesOf[t.TimeOf]]
		}
		parts[i] = append(parts[i], t)
	}
	return parts
}

// Digest is equal for plans that make the same runs on the same terms.
func (p *Plan) Digest() string {
	hash := sha256.New()
	fmt.Fprintln(hash, p.Manifest.Name, p.Manifest.Quick)
	for _, t := range p.Tasks {
		fmt.Fprintln(hash, t.Key, t.Terms(), t.Confirm.TimeLimit)
	}
	return fmt.Sprintf("%x", hash.Sum(nil))
}
