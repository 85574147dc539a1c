//! Intrinsic subroutines, and the functions that ask the system.

use fxc_sema::hir::{ExprId, Intrinsic, IoAction};

use super::Reference;
use crate::ir::{
    Argument, Block, Expr, ExprKind, Handled, Io, IoFormat, IoUnit, Routine, Stmt, Stop, Type,
};
use crate::lower::operand::{Array, Element, Operand, Scalar, Text};
use crate::lower::{Body, Lowered};

impl<'a> Body<'a> {
    pub(in crate::lower) fn intrinsic_subroutine(
        &mut self,
        intrinsic: Intrinsic,
        arguments: &[Option<ExprId>],
    ) -> Lowered {
        use Intrinsic::*;
        let argument = |position: usize| arguments.get(position).copied().flatten();
        let integer = |value| Expr::number(value, &Type::INTEGER);
        match (intrinsic, argument(0), argument(1)) {
            (Mvbits, ..) => {
                self.move_bits(&arguments.iter().flatten().copied().collect::<Vec<_>>())
            }
            (MoveAlloc, Some(from), Some(to)) => {
                let (from, to) = self
                    .holder(from)?
                    .zip(self.holder(to)?)
                    .ok_or_else(|| self.refusal("pointers"))?;
                self.emit(Stmt::Move { to, from });
                self.give(argument(2), Scalar::Value(integer(0)))
            }
            (CpuTime | Second, time, _) => {
                self.ask_for(time, Routine::CpuTime, Vec::new(), Type::Real(8))
            }
            (Etime, Some(values), time) => {
                self.elapsed_time(values).and_then(|it| self.give(time, Scalar::Value(it)))
            }
            (SystemClock, ..) => self.system_clock(arguments),
            (DateAndTime, ..) => self.date_and_time([0, 1, 2, 3].map(argument)),
            (RandomNumber, Some(harvest), _) => {
                let harvest = self.designator(harvest)?;
                self.for_each(&harvest, |this, element| {
                    let number = this.ask(Routine::RandomNumber, Vec::new(), element.element().ty);
                    this.store(element, Scalar::Value(number));
                    Ok(())
                })
            }
            (RandomSeed, ..) => self.random_seed([0, 1, 2].map(argument)),
            (GetCommand, ..) => self.fetch_text(Routine::GetCommand, None, [0, 1, 2].map(argument)),
            (GetCommandArgument | Getarg, Some(number), _) => {
                let number = Argument::Value(self.value(number)?.convert(&Type::INTEGER));
                self.fetch_text(Routine::GetCommandArgument, Some(number), [1, 2, 3].map(argument))
            }
            (GetEnvironmentVariable, Some(name), _) if argument(4).is_none() => {
                let name = self.operand(name).and_then(|it| self.copy_of("name", &it))?;
                let name = Argument::Slice(self.run_of("name", &name)?);
                self.fetch_text(
                    Routine::GetEnvironmentVariable,
                    Some(name),
                    [1, 2, 3].map(argument),
                )
            }
            (Exit, status, _) => {
                self.value_or(status, integer(0)).map(|it| self.emit(Stmt::Stop(Stop::Exit(it))))
            }
            (Abort, ..) => {
                self.emit(self.failure("Program aborted"));
                Ok(())
            }
            (Flush, unit, _) => self.value_or(unit, integer(6)).map(|unit| self.flush(unit)),
            _ => Err(self.unknown_intrinsic(intrinsic)),
        }
    }

    pub(super) fn system_function(&mut self, reference: Reference<'_>) -> Lowered<Expr> {
        let value = match reference.intrinsic {
            Intrinsic::Etime => self.elapsed_time(reference.required(0))?,
            Intrinsic::Second => self.ask(Routine::CpuTime, Vec::new(), Type::Real(8)),
            _ => self.ask(Routine::CommandArgumentCount, Vec::new(), Type::INTEGER),
        };
        Ok(value.convert(&self.ty(reference.id)?))
    }

    /// Unlike the statement, the subroutine takes a unit that is not connected.
    fn flush(&mut self, unit: Expr) {
        let flush = Io {
            action: IoAction::Flush,
            location: self.location(),
            unit: IoUnit::External(unit),
            format: IoFormat::None,
            specifiers: Vec::new(),
            handles: Handled { all: true, ..Handled::default() },
            status: Some(self.temporary("status", Type::INTEGER)),
            body: Block::new(),
        };
        self.emit(Stmt::Io(Box::new(flush)));
    }

    fn ask(&mut self, routine: Routine, arguments: Vec<Argument>, ty: Type) -> Expr {
        self.bind("answer", Expr::new(ExprKind::Runtime(routine, arguments), ty))
    }

    /// Assigns the runtime's answer to a variable, if one is given.
    fn ask_for(
        &mut self,
        variable: Option<ExprId>,
        routine: Routine,
        arguments: Vec<Argument>,
        ty: Type,
    ) -> Lowered {
        let Some(variable) = variable else { return Ok(()) };
        let answer = self.ask(routine, arguments, ty);
        self.give(Some(variable), Scalar::Value(answer))
    }

    /// Counts all the time as the user's.
    fn elapsed_time(&mut self, values: ExprId) -> Lowered<Expr> {
        let time = self.ask(Routine::CpuTime, Vec::new(), Type::Real(8));
        let times = self.vector(
            "times",
            &Type::Real(4),
            vec![time.clone(), Expr::number(0, &Type::Real(4))],
        )?;
        self.give_leading(Some(values), &times)?;
        Ok(time)
    }

    /// Assigns to as many elements of a vector as there are values.
    fn give_leading(&mut self, vector: Option<ExprId>, values: &Operand<'a>) -> Lowered {
        let Some(id) = vector else { return Ok(()) };
        self.when(self.is_given(id), |this| {
            let vector = this.designator(id)?;
            this.for_each_position(values.extents(), |this, position| {
                let (target, value) = (
                    this.element_of(&vector, position)?.into_value(),
                    this.element_of(values, position)?,
                );
                this.set(&target, value.into_value().convert(&target.ty));
                Ok(())
            })
        })
    }

    fn move_bits(&mut self, arguments: &[ExprId]) -> Lowered {
        let &[from, from_position, len, to, to_position] = arguments else {
            return Err(self.unknown_intrinsic(Intrinsic::Mvbits));
        };
        let (leaves, ty) = (self.leaves(arguments, &[to])?, self.ty(to)?);
        let math = |intrinsic, arguments| Expr::math(intrinsic, arguments, ty.clone());
        self.for_each_position(&leaves.extents, |this, position| {
            this.at_position(&leaves, position, |this| {
                let mut count =
                    |id| this.value(id).map(|it| this.share("bits", it.convert(&Type::INTEGER)));
                let (from_position, len, to_position) =
                    (count(from_position)?, count(len)?, count(to_position)?);
                let bits =
                    math(Intrinsic::Ibits, vec![this.value(from)?, from_position, len.clone()]);
                let placed = |bits| math(Intrinsic::Shiftl, vec![bits, to_position.clone()]);
                let target = this.designator(to)?;
                let target = this.element_of(&target, &[])?.into_value();
                let mask = placed(math(Intrinsic::Maskr, vec![len]));
                this.set(
                    &target,
                    math(Intrinsic::MergeBits, vec![placed(bits), target.clone(), mask]),
                );
                Ok(())
            })
        })
    }

    /// The narrowest argument decides the resolution.
    fn system_clock(&mut self, arguments: &[Option<ExprId>]) -> Lowered {
        let sizes = arguments.iter().flatten().filter_map(|&it| self.ty(it).ok()?.intrinsic_size());
        let kind = Argument::Value(Expr::number(sizes.min().unwrap_or(4).into(), &Type::INTEGER));
        for (&argument, routine) in
            arguments.iter().zip([Routine::SystemClock, Routine::ClockRate, Routine::ClockMax])
        {
            self.ask_for(argument, routine, vec![kind.clone()], Type::Integer(8))?;
        }
        Ok(())
    }

    fn date_and_time(&mut self, [date, time, zone, values]: [Option<ExprId>; 4]) -> Lowered {
        let texts = [("date", 8), ("time", 10), ("zone", 5)]
            .map(|(name, length)| self.reserve_text(name, 1, Expr::index(length)));
        let numbers = self.reserve("values", Element::of(Type::INTEGER), &[Expr::index(8)]);
        let slices =
            texts.iter().map(|it| it.slice.clone()).chain([self.run_of("values", &numbers)?]);
        self.emit(Stmt::Runtime(Routine::DateAndTime, slices.map(Argument::Slice).collect()));
        for (argument, text) in [date, time, zone].into_iter().zip(texts) {
            self.give(argument, Scalar::Text(text))?;
        }
        self.give_leading(values, &numbers)
    }

    fn random_seed(&mut self, [size, put, get]: [Option<ExprId>; 3]) -> Lowered {
        let given = [size, put, get]
            .into_iter()
            .flatten()
            .fold(Expr::logical(false), |any, it| any.or(self.is_given(it)));
        self.branch(
            !given,
            vec![Stmt::Runtime(Routine::RandomSeedReset, Vec::new())],
            Block::new(),
        );
        self.ask_for(size, Routine::RandomSeedSize, Vec::new(), Type::INTEGER)?;
        for (id, routine) in [(put, Routine::RandomSeedPut), (get, Routine::RandomSeedGet)] {
            let Some(id) = id else { continue };
            if self.ty(id)? != Type::INTEGER {
                return Err(self.refusal_at(id, "a seed that is not of default kind"));
            }
            self.when(self.is_given(id), |this| {
                let seed: Array<'a> = this.array(id)?;
                let copy = Operand::Array(this.copy_of_array("seed", &seed)?);
                let run = this.run_of("seed", &copy)?;
                this.emit(Stmt::Runtime(routine, vec![Argument::Slice(run)]));
                this.give_leading(get.filter(|&it| it == id), &copy)
            })?;
        }
        Ok(())
    }

    /// Calls a routine that gives a string, its length and a status.
    fn fetch_text(
        &mut self,
        routine: Routine,
        key: Option<Argument>,
        [value, length, status]: [Option<ExprId>; 3],
    ) -> Lowered {
        let room = match value {
            Some(id) => {
                self.is_given(id).select(self.designator(id)?.element().width(), Expr::index(0))
            }
            None => Expr::index(0),
        };
        let text: Text = self.reserve_text("value", 1, room);
        let count = self.variable("length", Expr::number(0, &Type::INTEGER));
        let written = [
            Argument::Slice(text.slice.clone()),
            Argument::Place(self.place_of("length", count.clone())),
        ];
        let mut outcome =
            self.ask(routine, key.into_iter().chain(written).collect(), Type::INTEGER);
        if value.is_none() {
            // Nothing was asked for, so nothing was cut short.
            outcome = Expr::math(
                Intrinsic::Max,
                vec![outcome, Expr::number(0, &Type::INTEGER)],
                Type::INTEGER,
            );
        }
        self.give(value, Scalar::Text(text))?;
        self.give(length, Scalar::Value(count))?;
        self.give(status, Scalar::Value(outcome))
    }
}
