package engine

// call makes a call from the code that is running, and returns the number of the
// alternate return.
func (m *Machine) call(p *procedure, args []*binding) int32 {
	switch {
	case p.host != nil:
		m.callHost(p, args)
		return 0
	case m.top.routine.library != p.routine.library:
		return m.callAcross(p, args)
	}
	return m.enter(p, args)
}

// enter runs a routine with its dummies bound to args.
func (m *Machine) enter(p *procedure, args []*binding) int32 {
	r := p.routine
	if r.active {
		m.failf("%s is called again before it has returned: recursion is not supported", p.decl.Name)
	}
	m.spend(0) // calls alone, without a jump, can take for ever
	for i, v := range p.dummies {
		v.bind(args[i])
	}
	// A dummy that is too short to copy has a guard, if it is used at all.
	for _, v := range p.copied {
		switch {
		case v.count == 0:
		case v.width == 4:
			n := *v.argument.i32()
			*v.value.i32(), *v.copiedIn.i32() = n, n
		case v.width == 8:
			x := *v.argument.bits()
			*v.value.bits(), *v.copiedIn.bits() = x, x
		default:
			v.copyBytesIn()
		}
	}
	code := r.fast
	for _, v := range r.guards {
		if v.size < v.need {
			code = m.carefulCode(r)
			break
		}
	}
	r.active, code.caller, code.callerAt, m.top = true, m.top, m.at, code
	alternate := m.run(&code.instrs[code.entries[p.entry]])
	r.active, m.top, m.at = false, code.caller, code.callerAt
	m.copyOut(p)
	return alternate
}

// copyOut stores the copied dummies back. If an argument is not as it was, the
// call has changed it under some other name.
func (m *Machine) copyOut(p *procedure) {
	for _, v := range p.copied {
		var changed bool
		switch {
		case v.count == 0:
		case v.width == 4:
			to := v.argument.i32()
			changed, *to = *to != *v.copiedIn.i32(), *v.value.i32()
		case v.width == 8:
			to := v.argument.bits()
			changed, *to = *to != *v.copiedIn.bits(), *v.value.bits()
		default:
			changed = v.copyBytesOut()
		}
		if changed {
			m.warnOfAlias(p, v)
		}
	}
}

func (v *variable) copyBytesIn() {
	from := bytesAt(v.argument, v.width)
	copy(bytesAt(v.value.operand, v.width), from)
	copy(bytesAt(v.copiedIn, v.width), from)
}

func (v *variable) copyBytesOut() (changed bool) {
	to := bytesAt(v.argument, v.width)
	changed = string(to) != string(bytesAt(v.copiedIn, v.width))
	copy(to, bytesAt(v.value.operand, v.width))
	return changed
}
