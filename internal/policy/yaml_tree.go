package policy

import (
	"errors"
	"io"
	"strings"

	"github.com/goccy/go-yaml"
	"github.com/goccy/go-yaml/ast"
	"github.com/goccy/go-yaml/parser"
	"github.com/goccy/go-yaml/scanner"
	"github.com/goccy/go-yaml/token"
)

type nodeKind int

const (
	scalarNode nodeKind = iota
	nullNode
	listNode
	mapNode
)

// node is YAML with its scalars left as written, so that an id keeps every
// digit and a word such as "no" or "007" stays a word.
type node struct {
	kind nodeKind
	line int
	text string
	// children are a list's entries, or a mapping's values, each with its key.
	children []node
	key      string
	// hashtag is a comment such as "#general" on the key's line.
	hashtag string
}

// child finds a mapping's value by its canonical key.
func (n node) child(key string) (node, bool) {
	for _, child := range n.children {
		if canonical(child.key) == key {
			return child, true
		}
	}
	return node{}, false
}

func parseTree(text string) (root node, err error) {
	// The YAML library indexes past its tokens on some malformed input.
	defer func() {
		if recover() != nil {
			err = problemf(1, "this is not valid YAML")
		}
	}()
	tokens, err := tokenize(text)
	if err != nil {
		return node{}, err
	}
	// Duplicate keys are found later, where letter case is ignored.
	file, err := parser.Parse(tokens, 0, parser.AllowDuplicateMapKey())
	if err != nil {
		return node{}, syntaxProblem(text, err)
	}
	for _, document := range file.Docs {
		if document.Body != nil {
			return convert(document.Body, hashtags(tokens))
		}
	}
	return node{}, problemf(1, `the file is empty; a policy starts with "version: %d"`, Version)
}

func tokenize(text string) (token.Tokens, error) {
	if err := checkLines(text); err != nil {
		return nil, err
	}
	var (
		lexer    scanner.Scanner
		tokens   token.Tokens
		measured shape
	)
	lexer.Init(text)
	for {
		batch, err := lexer.Scan()
		if errors.Is(err, io.EOF) {
			return tokens, nil
		}
		tokens.Add(batch...)
		for _, tk := range batch {
			if tk.Type == token.InvalidType {
				return nil, invalidYAML(text, tk, tk.Error)
			}
			if err := measured.take(tk); err != nil {
				return nil, err
			}
		}
		if err != nil {
			return nil, syntaxProblem(text, err)
		}
	}
}

func syntaxProblem(text string, err error) error {
	if syntax, ok := errors.AsType[yaml.Error](err); ok && syntax.GetToken() != nil {
		return invalidYAML(text, syntax.GetToken(), syntax.GetMessage())
	}
	return problemf(1, "this is not valid YAML: %s", oneLine(err.Error()))
}

// invalidYAML adds the likely cure to the library's message.
func invalidYAML(text string, tk *token.Token, message string) error {
	lines := strings.Split(text, "\n")
	number := min(max(tk.Position.Line, 1), len(lines))
	line := lines[number-1]
	cure := "check the indentation, and put quotes around text with special characters"
	switch {
	case strings.HasPrefix(strings.TrimLeft(line, " "), "\t"):
		cure = "indent with spaces, not tabs"
	case strings.Contains(message, "escape"):
		cure = "put single quotes around text with a backslash"
	}
	return problemf(number, "this is not valid YAML: %s; %s", oneLine(message), cure)
}

func convert(source ast.Node, tags map[int]string) (node, error) {
	converted := node{line: source.GetToken().Position.Line, text: source.GetToken().Value}
	switch source := source.(type) {
	case *ast.MappingNode:
		return convertMapping(source, tags)
	case *ast.SequenceNode:
		converted.kind = listNode
		for _, entry := range source.Values {
			child, err := convert(entry, tags)
			if err != nil {
				return node{}, err
			}
			converted.children = append(converted.children, child)
		}
	case *ast.LiteralNode:
		converted.text = strings.TrimRight(source.Value.Value, "\n")
	case *ast.NullNode:
		converted.kind = nullNode
		if source.Token.Type == token.ImplicitNullType {
			converted.text = ""
		}
	}
	return converted, nil
}

func convertMapping(source *ast.MappingNode, tags map[int]string) (node, error) {
	mapping := node{kind: mapNode, line: source.GetToken().Position.Line}
	firstLines := map[string]int{}
	for _, pair := range source.Values {
		child, err := convert(pair.Value, tags)
		if err != nil {
			return node{}, err
		}
		child.key, child.line = pair.Key.GetToken().Value, pair.Key.GetToken().Position.Line
		child.hashtag = tags[child.line]
		if first, seen := firstLines[canonical(child.key)]; seen {
			return node{}, problemf(child.line, "%s is given twice, first on line %d", quote(child.key), first)
		}
		firstLines[canonical(child.key)] = child.line
		mapping.children = append(mapping.children, child)
	}
	return mapping, nil
}

// hashtags finds, by line, the comments that look like a channel's name.
func hashtags(tokens token.Tokens) map[int]string {
	tags := map[int]string{}
	for _, tk := range tokens {
		if tk.Type == token.CommentType && tk.Value != "" && !strings.HasPrefix(tk.Value, " ") {
			tags[tk.Position.Line] = "#" + tk.Value
		}
	}
	return tags
}
