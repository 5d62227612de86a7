package problem

import "context"

// Decider is an instance with a judge of its own for the yes/no question. Such a
// judge splits the instance into independent parts and settles what is forced, so
// it is quick on large instances that are built from small ones.
type Decider[S any] interface {
	// Decide returns a result whose Answer at the instance's threshold is known. An
	// error that wraps [errors.ErrUnsupported] leaves the instance to other judges.
	Decide(context.Context) (Result[S], error)
}
