package study

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/pelletier/go-toml/v2"
	"github.com/pelletier/go-toml/v2/unstable"

	"github.com/lotbench/lotbench/internal/base/text"
)

// document is a TOML file that knows where its values stand. It keeps the
// first error, so that a reader need not test after every key.
type document struct {
	data    []byte
	offsets map[string]int // by path, such as ".experiment.0.solvers.2"
	err     error
}

// node is a value of a document, or its absence.
type node struct {
	doc   *document
	path  string
	key   string
	value any
}

func parseDocument(data []byte) (node, error) {
	data, err := text.Unicode(data)
	if err != nil {
		return node{}, err
	}
	root := map[string]any{}
	if err := toml.Unmarshal(data, &root); err != nil {
		message := strings.TrimPrefix(err.Error(), "toml: ")
		if syntax, ok := errors.AsType[*toml.DecodeError](err); ok {
			line, column := syntax.Position()
			message = fmt.Sprintf("line %d, column %d: this is not valid TOML: %s", line, column, message)
		}
		return node{}, errors.New(message)
	}
	doc := &document{data: data, offsets: map[string]int{}}
	doc.index()
	return node{doc: doc, value: root}, nil
}

// index finds the offsets, which the decoder does not report.
func (d *document) index() {
	var parser unstable.Parser
	parser.Reset(d.data)
	table, entries := "", map[string]int{}
	for parser.NextExpression() {
		expression := parser.Expression()
		if expression.Kind == unstable.KeyValue {
			d.indexValue(table, expression)
			continue
		}
		table = ""
		for keys := expression.Key(); keys.Next(); {
			table += "." + string(keys.Node().Data)
			d.note(table, keys.Node())
			if expression.Kind == unstable.ArrayTable && keys.IsLast() {
				entries[table]++
			}
			if count := entries[table]; count > 0 {
				table += "." + strconv.Itoa(count-1)
				d.note(table, keys.Node())
			}
		}
	}
}

func (d *document) indexValue(path string, n *unstable.Node) {
	const longest = 200 // no path of a valid study comes near
	if len(path) > longest {
		return
	}
	d.note(path, n)
	switch n.Kind {
	case unstable.KeyValue:
		for keys := n.Key(); keys.Next() && len(path) <= longest; {
			path += "." + string(keys.Node().Data)
			d.note(path, keys.Node())
		}
		d.indexValue(path, n.Value())
	case unstable.InlineTable:
		for pairs := n.Children(); pairs.Next(); {
			d.indexValue(path, pairs.Node())
		}
	case unstable.Array:
		for i, items := 0, n.Children(); items.Next(); i++ {
			d.indexValue(path+"."+strconv.Itoa(i), items.Node())
		}
	}
}

func (d *document) note(path string, n *unstable.Node) {
	if _, seen := d.offsets[path]; !seen && path != "" && n.Raw.Length > 0 {
		d.offsets[path] = int(n.Raw.Offset)
	}
}

// check records an error at the node or, if it is absent, at its table.
func (n node) check(err error) {
	if err == nil || n.doc.err != nil {
		return
	}
	if n.key != "" {
		err = fmt.Errorf("%s: %w", text.Clip(n.key), err)
	}
	for path := n.path; path != ""; path = path[:strings.LastIndexByte(path, '.')] {
		if offset, ok := n.doc.offsets[path]; ok {
			err = fmt.Errorf("%s: %w", text.Position(n.doc.data, offset), err)
			break
		}
	}
	n.doc.err = err
}

func (n node) fail(format string, args ...any) { n.check(fmt.Errorf(format, args...)) }

func (n node) present() bool { return n.value != nil }

func (n node) get(key string) node {
	table, _ := n.value.(map[string]any)
	return node{n.doc, n.path + "." + key, key, table[key]}
}

// keys returns the keys of a table, sorted.
func (n node) keys() []string {
	table, ok := n.value.(map[string]any)
	if !ok && n.present() {
		n.fail("must be a table")
	}
	return slices.Sorted(maps.Keys(table))
}

// allow refuses any other key of a table.
func (n node) allow(known ...string) {
	for _, key := range n.keys() {
		if !slices.Contains(known, key) {
			stray := n.get(key)
			stray.key = ""
			stray.check(text.Unknown("key", key, known))
		}
	}
}

// list returns the items of an array, or else the one value.
func (n node) list() []node {
	values, ok := n.value.([]any)
	switch {
	case !n.present():
		return nil
	case !ok:
		return []node{n}
	case len(values) == 0:
		n.fail("the list is empty")
	}
	items := make([]node, len(values))
	for i, value := range values {
		items[i] = node{n.doc, n.path + "." + strconv.Itoa(i), n.key, value}
	}
	return items
}

// distinct reads each item of a list, and refuses repeats.
func distinct[T comparable](n node, read func(node) T) []T {
	var values []T
	seen := map[T]bool{}
	for _, item := range n.list() {
		value := read(item)
		if seen[value] {
			item.fail("%s is listed twice", text.Clip(fmt.Sprint(value)))
		}
		seen[value], values = true, append(values, value)
	}
	return values
}

func as[T any](n node, what string) T {
	value, ok := n.value.(T)
	if !ok && n.present() {
		n.fail("must be %s", what)
	}
	return value
}

func (n node) text() string { return as[string](n, "text in quotes") }

func (n node) flag() bool { return as[bool](n, "true or false") }

func (n node) whole() int64 { return as[int64](n, "a whole number") }

func (n node) number() float64 {
	if whole, ok := n.value.(int64); ok {
		return float64(whole)
	}
	return as[float64](n, "a number")
}

// choice returns text that is one of the known words, or "" if it is absent.
func (n node) choice(what string, known []string) string {
	word := n.text()
	if n.present() && !slices.Contains(known, word) {
		n.check(text.Unknown(what, word, known))
	}
	return word
}
