package tree

// Walk calls visit for each statement of body in source order, those inside a
// Do, a DoWhile or an If included.
func Walk(body []Stmt, visit func(Stmt)) {
	for _, s := range body {
		visit(s)
		switch s := s.(type) {
		case *If:
			Walk(s.Then, visit)
			Walk(s.Else, visit)
		case *Do:
			Walk(s.Body, visit)
		case *DoWhile:
			Walk(s.Body, visit)
		}
	}
}

// Operands returns the expressions directly inside e, from left to right.
func Operands(e Expr) []Expr {
	switch e := e.(type) {
	case *Complex:
		return []Expr{e.Re, e.Im}
	case *Bits:
		return []Expr{e.X}
	case *Element:
		return e.Subscripts
	case *Paren:
		return []Expr{e.X}
	case *Convert:
		return []Expr{e.X}
	case *Unary:
		return []Expr{e.X}
	case *Binary:
		return []Expr{e.X, e.Y}
	case *IntrinsicCall:
		return e.Args
	case *StmtFuncCall:
		return e.Args
	case *FuncCall:
		return e.Args
	}
	return nil
}
