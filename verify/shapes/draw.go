package shapes

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/reducheck/reducheck/files"
	"github.com/reducheck/reducheck/problem"
	"github.com/reducheck/reducheck/verify/internal/picture"
)

// PictureFormat is a format of pictures, by its extension.
type PictureFormat string

// The formats of pictures.
const (
	SVG  PictureFormat = "svg"
	DOT  PictureFormat = "dot"
	TikZ PictureFormat = "tikz"
)

// Panel is one instance in a picture.
type Panel struct {
	Document *files.Document
	// Solution is numbered as the instance's text numbers things. A median
	// instance with none is shown under an optimal closure.
	Solution []int
	// Title stands over the instance when it is beside another.
	Title string
	// Witness is a solution to mark, in words, or nil.
	Witness []string
}

// Draw returns the text of a picture. An error that wraps problem.ErrTooLarge
// means that the instance has too many parts to make out.
func Draw(ctx context.Context, format PictureFormat, panel Panel) (string, error) {
	p, err := panel.draw(ctx)
	if err != nil {
		return "", err
	}
	return written(p, format)
}

// DrawBeside draws instances side by side, over one caption. One that is too large
// is named by its size, unless all are.
func DrawBeside(ctx context.Context, format PictureFormat, caption string, panels ...Panel) (string, error) {
	var pictures []*picture.Picture
	tooLarge := 0
	for _, panel := range panels {
		p, err := panel.draw(ctx)
		if errors.Is(err, problem.ErrTooLarge) && tooLarge < len(panels)-1 {
			tooLarge++
			p, err = picture.Words(panel.Document.Size().String(), "That is too large to draw."), nil
		}
		if err != nil {
			return "", err
		}
		pictures = append(pictures, p)
	}
	titles := mapped(panels, func(p Panel) string { return p.Title })
	return written(picture.Beside(picture.OneLine(caption, 150), titles, pictures), format)
}

func (panel Panel) draw(ctx context.Context) (*picture.Picture, error) {
	shape := Of(panel.Document)
	if shape == nil {
		return nil, errors.New("there is no instance to draw")
	}
	return shape.draw(ctx, panel)
}

// markWitness colours the nodes that a witness names. The function reads one word
// as the label of a node, a note to put under it, and the number of a colour, where
// 0 is none.
func markWitness(p *picture.Picture, witness []string, read func(word string) (label, note string, colour int)) {
	if witness == nil {
		return
	}
	for _, word := range witness {
		label, note, colour := read(word)
		i := slices.IndexFunc(p.Nodes, func(n picture.Node) bool { return n.Label == picture.Short(label) })
		if i >= 0 {
			p.Nodes[i].Note, p.Nodes[i].Mark = picture.Short(note), colour
		}
	}
	if len(witness) == 0 {
		p.Caption = append(p.Caption, "The witness is empty.")
	} else {
		p.Caption = append(p.Caption, "The witness is in colour.")
	}
}

func written(p *picture.Picture, format PictureFormat) (string, error) {
	switch format {
	case SVG:
		return p.SVG(), nil
	case DOT:
		return p.DOT(), nil
	case TikZ:
		return p.TikZ(), nil
	}
	return "", fmt.Errorf("there is no picture format %q; they are svg, dot and tikz", format)
}

// blank returns a picture with only a caption, if the instance is not too large.
func blank(doc *files.Document) (*picture.Picture, error) {
	size := doc.Size()
	caption := size.String()
	if doc.Parameter != nil {
		caption += fmt.Sprint("; k = ", *doc.Parameter)
	}
	nodes := int(size[0].Count)
	return &picture.Picture{Caption: []string{caption}}, picture.Fit(nodes, int(size.Entries())-nodes, size)
}

// inColumns lays out a picture whose first nodes belong on the left.
func inColumns(p *picture.Picture, onTheLeft int, doc *files.Document) (*picture.Picture, error) {
	p.Columns(func(i int) bool { return i < onTheLeft })
	return p, picture.Fit(len(p.Nodes), len(p.Edges), doc.Size())
}
