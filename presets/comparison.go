package presets

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"strconv"
	"strings"
)

// Standing is how a printed value compares with the computed one.
type Standing string

// The standings. Inferred marks a value that a paper leaves out, worked back
// from others that it prints.
const (
	Agrees   Standing = "agrees"
	Differs  Standing = "differs"
	Inferred Standing = "inferred"
)

// Comparison is a statement, recomputed.
type Comparison struct {
	Printed
	PrintedText, ComputedText string
	// Computed has the numbers behind ComputedText.
	Computed []float64
	Standing Standing
}

func (p Printed) compare(ctx context.Context) (Comparison, error) {
	study, err := p.setting.StudyContext(ctx, Study{})
	if study.Analysis == nil {
		return Comparison{}, cmp.Or(err, errNotFound)
	}
	c, err := measures[p.measure](ctx, p, study.Analysis)
	c.Printed = p
	return c, err
}

// CompareAll recomputes each statement from its model's equations, and stops at the first that fails.
func CompareAll(ctx context.Context, statements []Printed) ([]Comparison, error) {
	comparisons := make([]Comparison, len(statements))
	for i, p := range statements {
		var err error
		comparisons[i], err = p.compare(ctx)
		if err != nil {
			return nil, fmt.Errorf("%s, %s: %w", p.Paper, p.Quantity, err)
		}
	}
	return comparisons, nil
}

func standing(agrees bool) Standing {
	if agrees {
		return Agrees
	}
	return Differs
}

func (p Printed) number(i int) float64 {
	value, _ := strconv.ParseFloat(p.values[i], 64) // what is no number then agrees with nothing but 0
	return value
}

// numbers agree if each is within one unit of the last digit printed, which
// allows for a paper that cuts where it should round.
func (p Printed) numbers(computed ...float64) Comparison {
	c := Comparison{PrintedText: strings.Join(p.values, ", "), Computed: computed}
	agrees := len(computed) == len(p.values)
	var texts []string
	for i, value := range computed {
		texts = append(texts, strconv.FormatFloat(value, 'g', 6, 64))
		if agrees {
			_, decimals, _ := strings.Cut(p.values[i], ".")
			agrees = math.Abs(value-p.number(i)) < math.Pow10(-len(decimals))
		}
	}
	c.ComputedText, c.Standing = strings.Join(texts, ", "), standing(agrees)
	return c
}

// words agree if they are the ones printed.
func (p Printed) words(computed string) Comparison {
	printed := strings.Join(p.values, ", ")
	return Comparison{PrintedText: printed, ComputedText: computed, Standing: standing(printed == computed)}
}
