package jsontree

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/go-json-experiment/json/jsontext"

	"github.com/receiptgen/receiptgen/internal/limit"
	"github.com/receiptgen/receiptgen/internal/plaintext"
)

// SyntaxError says where a document stops being JSON.
type SyntaxError struct {
	Line, Column int
	Problem      string
}

func (e *SyntaxError) Error() string {
	return fmt.Sprintf("line %d, column %d: %s", e.Line, e.Column, e.Problem)
}

// EndsEarly is the Problem of a document that is cut short.
const EndsEarly = "the JSON ends too early; is the file cut off?"

// Errors for a document past a limit.
var (
	ErrTooLarge = fmt.Errorf("over the limit of %d MiB for one order", limit.OrderBytes>>20)
	ErrTooDeep  = fmt.Errorf("over the limit of %d levels of nesting", limit.Nesting)
	errTooMany  = fmt.Errorf("over the limit of %d values in one order", limit.OrderValues)

	errTooManyRecords = fmt.Errorf("over the limit of %d lists and objects in one order", limit.OrderRecords)
)

type parser struct {
	decoder *jsontext.Decoder
	source  string
	pending []Node // members of the containers that are still open
	block   []Node // members of closed ones

	count, containers int

	line    int32 // of the last value; 0 where lines are not counted
	counted int   // the bytes whose line ends it includes
}

// Read is Parse for the bytes of a file, however it was saved.
func Read(data []byte) (*Node, error) {
	source, _, err := plaintext.ReadFile(data)
	if err != nil {
		return nil, err
	}
	return Parse(source)
}

// Parse reads exactly one JSON value. The strings of the tree share source.
func Parse(source string) (*Node, error) { return parseFromLine(source, 0) }

// parseFromLine gives each node its line, unless the first is 0.
func parseFromLine(source string, first int32) (*Node, error) {
	if len(source) > limit.OrderBytes {
		return nil, ErrTooLarge
	}
	input := bytes.NewBufferString(source)
	p := &parser{source: source, pending: make([]Node, 0, blockFor(source)), line: first}
	p.decoder = jsontext.NewDecoder(input, jsontext.AllowDuplicateNames(true), jsontext.AllowInvalidUTF8(true))
	root, err := p.value("", 0)
	if err != nil {
		return nil, p.explain(err)
	}
	root.Line = first
	if rest := strings.TrimLeft(source[p.decoder.InputOffset():], " \t\r\n"); rest != "" {
		return nil, p.errorAt(len(source)-len(rest), "more follows the end of the JSON value")
	}
	return &root, nil
}

func (p *parser) value(key string, depth int) (Node, error) {
	if p.count++; p.count > limit.OrderValues {
		return Node{}, errTooMany
	}
	kind := p.decoder.PeekKind()
	if kind == '{' || kind == '[' {
		return p.container(kind, key, depth)
	}
	text, err := p.scalar()
	switch kind {
	case '"':
		return Node{Kind: String, Text: text}, err
	case '0':
		return Node{Kind: Number, Text: text}, err
	case 't', 'f':
		return Node{Kind: Bool, Text: text}, err
	}
	return Node{}, err
}

func (p *parser) scalar() (string, error) {
	raw, err := p.decoder.ReadValue()
	if err != nil {
		return "", err
	}
	end := int(p.decoder.InputOffset())
	text := p.source[end-len(raw) : end]
	switch {
	case text[0] != '"':
		return text, nil
	case strings.IndexByte(text, '\\') < 0:
		return text[1 : len(text)-1], nil
	}
	// The only fault left is half a surrogate pair, which comes back as U+FFFD.
	unquoted, _ := jsontext.AppendUnquote(make([]byte, 0, len(text)), raw)
	return string(unquoted), nil
}

func (p *parser) container(open jsontext.Kind, name string, depth int) (Node, error) {
	if depth >= limit.Nesting {
		return Node{}, ErrTooDeep
	}
	p.containers++
	if p.containers > limit.OrderRecords {
		return Node{}, errTooManyRecords
	}
	if _, err := p.decoder.ReadToken(); err != nil {
		return Node{}, err
	}
	node, closing := Node{Kind: Array}, jsontext.Kind(']')
	if open == '{' {
		node.Kind = Object
		closing = '}'
	}
	start, first := p.decoder.InputOffset()-1, len(p.pending)
	for p.decoder.PeekKind() != closing {
		if err := checkLength(name, len(p.pending)-first+1); err != nil {
			return Node{}, err
		}
		var key string
		var err error
		if node.Kind == Object {
			if key, err = p.scalar(); err != nil {
				return Node{}, err
			}
		}
		line := p.nextLine()
		kid, err := p.value(key, depth+1)
		if err != nil {
			return Node{}, err
		}
		kid.Key = key
		kid.Line = line
		p.pending = append(p.pending, kid)
	}
	_, err := p.decoder.ReadToken()
	node.Text = p.source[start:p.decoder.InputOffset()]
	node.Kids = p.keep(p.pending[first:])
	p.pending = p.pending[:first]
	return node, err
}

// nextLine returns the line on which the next value starts.
func (p *parser) nextLine() int32 {
	if p.line == 0 {
		return 0
	}
	start := len(p.source) - len(strings.TrimLeft(p.source[p.decoder.InputOffset():], " \t\r\n,"))
	p.line += int32(strings.Count(p.source[p.counted:start], "\n"))
	p.counted = start
	return p.line
}

// keep gives a closed container's members their lasting place. Containers share blocks, since most are small.
func (p *parser) keep(members []Node) []Node {
	if len(members) > cap(p.block)-len(p.block) {
		p.block = make([]Node, 0, max(len(members), blockFor(p.source)))
	}
	first := len(p.block)
	p.block = append(p.block, members...)
	return slices.Clip(p.block[first:])
}

// blockFor returns how many nodes are worth making room for at a time.
func blockFor(source string) int {
	const bytesInNode, most = 16, 127
	return min(len(source)/bytesInNode, most)
}

func (p *parser) explain(err error) error {
	if errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF) {
		return p.errorAt(len(strings.TrimRight(p.source, " \t\r\n")), EndsEarly)
	}
	if syntax, ok := errors.AsType[*jsontext.SyntacticError](err); ok {
		return p.errorAt(int(syntax.ByteOffset), "not valid JSON: "+syntax.Err.Error())
	}
	return err
}

func (p *parser) errorAt(offset int, problem string) error {
	line, column := plaintext.Position(p.source, offset)
	return &SyntaxError{Line: line, Column: column, Problem: problem}
}

// checkLength refuses a list while it is read, before it has taken much time or memory.
func checkLength(name string, length int) error {
	switch {
	case length > limit.OrderLines && SameKey(name, "line_items"):
		return At(name, fmt.Errorf("over the limit of %d lines in one order", limit.OrderLines))
	case length > limit.ListEntries:
		return At(name, fmt.Errorf("over the limit of %d entries in one list", limit.ListEntries))
	}
	return nil
}
