from collections import Counter, defaultdict
from morphdb.learn.forest.draft import Draft
from morphdb.learn.forest.settings import Settings
from morphdb.model.values import *
from morphdb.model.rules import Rule

def sample(xs, n=300): return xs[::len(xs)//n+1]

def bound_letters(draft, uses, settings):
    return {a for a, steps in uses.items() if len(a.text) == 1 and a.text != "'" and sum(not draft.inner(s) for s in sample(steps)) < settings.bound_share*len(sample(steps))}

def fuse_step(draft, step):
    inner = draft.inner(step)
    if inner and not step.rule:
        text = inner.affix + step.affix if step.kind == SUFFIX else step.affix + inner.affix
        return draft.put(inner._replace(form=step.form, affix=text, confidence=min(step.confidence, inner.confidence)))

def fuse(draft, settings):
    uses = draft.by_affix()
    for step in sorted((s for a in bound_letters(draft, uses, settings) for s in uses[a]), key=lambda s: (len(s.form), s.form)):
        fuse_step(draft, step)

def absorb(draft, settings):
    uses = draft.by_affix(); W = draft.words; D = draft.derivations
    free = {a.text: sum(s.base in W and not draft.inner(s) for s in sample(steps))/len(sample(steps)) for a, steps in uses.items() if a.kind == SUFFIX}
    children = defaultdict(list)
    for s in D.values():
        if s.kind == SUFFIX: children[s.base].append(s)
    formers = []
    for a, steps in uses.items():
        if a.kind == SUFFIX and len(a.text) == 1:
            steps = [s for s in steps if s.base not in W and s.form in W]
            if len(steps) < 5: continue
            score = sum(free[c.affix] for s in sample(steps) for c in children.get(s.form, ()))/len(sample(steps))
            sib = [free[c.affix] for s in sample(steps) for c in children[s.base] if c is not s]
            if settings.stem_former < 0 and len(steps) > 50: print(a.text, len(steps), len(uses[a]), round(score, 2), round(sum(sib)/max(len(sib),1),2), end='; ')
            if score > abs(settings.stem_former) and sum(sib) > .2*len(sib): formers += steps
    done = set()
    for step in sorted(formers, key=lambda s: (-W[s.form], s.form)):
        if step.rule or D.get(step.form) != step: continue
        under = D.get(step.base)
        if not under: del D[step.form]
        elif under.kind == SUFFIX: fuse_step(draft, step)
        else: continue
        if step.base in done: continue
        done.add(step.base)
        for c in children[step.base]:
            if c is not step and not c.rule and D.get(c.form) == c and not c.affix.startswith(step.affix) and not (len(c.affix)==1 and c.form in W):
                draft.put(c._replace(base=step.form, rule=Rule(step.affix)))
    if settings.stem_former < 0: print()

def split(draft, settings):
    uses = draft.by_affix(); D = draft.derivations; n = Counter({a: len(s) for a, s in uses.items()}); bound = bound_letters(draft, uses, settings)
    forms = {*draft.words, *D, *(s.base for s in D.values())}
    for a in sorted(uses, key=lambda a: (-len(a.text), a)):
        steps = uses[a]; best = (0,)
        for i in range(1, len(a.text)):
            inn, out = (a.text[:i], a.text[i:]) if a.kind == SUFFIX else (a.text[i:], a.text[:i])
            inn, out = Affix(inn, a.kind), Transform(out, a.kind)
            o = Affix(out.affix, a.kind)
            if o in bound or n[o] < .5*n[a]: continue
            ex = sum(out.base_of(s.form) in forms for s in sample(steps))/len(sample(steps))
            if ex > .5: best = max(best, (1+ex, inn, out))
            elif min(n[o], n[inn]) > n[a]: best = max(best, (min(n[o], n[inn])/1e7, inn, out))
        if best[0]:
            _, inn, out = best
            for s in steps:
                mid = out.base_of(s.form)
                if len(mid) < len(s.base) or mid == s.base: continue
                new = Derivation(s.form, mid, out.affix, a.kind, None, s.confidence)
                draft.put(new); uses[Affix(out.affix, a.kind)].append(new)
                if mid not in D:
                    new = s._replace(form=mid, affix=inn.text); draft.put(new); uses.get(inn, []).append(new)

def tidy(draft, settings):
    draft.prune()
    for o in settings.steps:
        {'a': absorb, 'f': fuse, 's': split}[o](draft, settings); draft.prune()
