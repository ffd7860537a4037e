package policy

import (
	"errors"
	"slices"
	"strings"
)

// fieldReader sets fields from the keys of one mapping and its sections.
type fieldReader struct {
	fields fields
	// ownKeys are read by the caller.
	ownKeys []string
	// lines holds where each path was set: it can be spelt in several ways.
	lines map[string]int
}

func readFields(mapping node, fs fields, ownKeys ...string) error {
	reader := fieldReader{fields: fs, ownKeys: ownKeys, lines: map[string]int{}}
	for _, child := range mapping.children {
		if err := reader.readKey(child); err != nil {
			return err
		}
	}
	return nil
}

func (r fieldReader) readKey(n node) error {
	key := canonical(n.key)
	if slices.Contains(r.ownKeys, key) {
		return nil
	}
	if f, found := r.fields.find(key); found {
		return r.readField(f, n)
	}
	if key == paramsSection && slices.Contains(r.ownKeys, "detector") || key != "" && len(r.keysOf(key)) > 0 {
		return r.readSection(key, n)
	}
	known := slices.Clone(r.ownKeys)
	for _, f := range r.fields {
		if f.key == key {
			return problemf(n.line, "%s belongs under %q; indent it there", quote(n.key), f.section)
		}
		if top, _, _ := strings.Cut(f.path(), "."); !slices.Contains(known, top) {
			known = append(known, top)
		}
	}
	return atLine(n.line, unknown("key", n.key, known))
}

func (r fieldReader) keysOf(section string) []string {
	var keys []string
	for _, f := range r.fields {
		if f.section == section {
			keys = append(keys, f.key)
		}
	}
	return keys
}

func (r fieldReader) readSection(section string, n node) error {
	if n.kind != mapNode && n.kind != nullNode {
		return problemf(n.line, `%s: expected "key: value" pairs under it; %s`, section, useOneOf(r.keysOf(section)))
	}
	for _, child := range n.children {
		f, found := r.fields.find(section + "." + child.key)
		if !found {
			return problemf(child.line, "%s: %w", section, unknown("key", child.key, r.keysOf(section)))
		}
		if err := r.readField(f, child); err != nil {
			return err
		}
	}
	return nil
}

func (r fieldReader) readField(f field, n node) error {
	if first, seen := r.lines[f.path()]; seen {
		return problemf(n.line, "%q is given twice, first on line %d", f.name(), first)
	}
	r.lines[f.path()] = n.line
	return f.blame(readValue(f, n))
}

func readValue(f field, n node) error {
	l, isList := f.value.(list)
	switch {
	case n.kind == scalarNode:
		return atLine(n.line, f.value.Set(n.text))
	case n.kind == nullNode && n.hashtag != "":
		return problemf(n.line, "YAML takes %s for a comment; use %s", quote(n.hashtag), f.value.hint().allowed)
	case n.kind == nullNode:
		if f.value.Set("") != nil {
			return problemf(n.line, "the value is missing; use %s", f.value.hint().allowed)
		}
		return nil
	case !isList:
		return problemf(n.line, "expected a single value; use %s, in quotes if it starts with [ or {", f.value.hint().allowed)
	}
	l.reset()
	for _, child := range n.children {
		// Filter entries are free text, which YAML must not have taken apart.
		text, err := entryText(child, f.section != filterSection)
		if err == nil {
			err = l.add(text)
		}
		if err != nil {
			return atLine(child.line, err)
		}
	}
	return nil
}

// entryText is a list entry as it would be typed. With pairs, "timeout: 1h"
// and "3: [delete, kick]" are put together again from the mappings that YAML
// takes them for.
func entryText(n node, pairs bool) (string, error) {
	switch {
	case n.key != "" && pairs:
		return n.key + ": " + flatten(n), nil
	case n.kind == mapNode && len(n.children) == 1 && pairs:
		return entryText(n.children[0], pairs)
	case n.key != "" || n.kind == mapNode || n.kind == listNode:
		return "", errors.New("expected one plain entry; put quotes around text with brackets or a colon")
	case n.kind == nullNode && n.text == "":
		return "", errors.New("the entry is empty; remove it, or put quotes around text that starts with #")
	}
	return n.text, nil
}

func flatten(n node) string {
	if n.kind == scalarNode || n.kind == nullNode {
		return n.text
	}
	parts := make([]string, len(n.children))
	for i, child := range n.children {
		parts[i] = strings.TrimSpace(child.key + " " + flatten(child))
	}
	return strings.Join(parts, ", ")
}
