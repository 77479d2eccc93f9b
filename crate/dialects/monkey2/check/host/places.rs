//! The places in the host's data that a text uses, and what it needs of each.
//!
//! Expressions that must have one type, such as the two sides of an assignment, share a place. So a struct has the same
//! fields wherever its values may go. Places are merged by union-find, as in Steensgaard's analysis of pointers.

use std::collections::BTreeMap;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Place(usize);

/// What a text needs of a value.
#[derive(Clone, Copy, PartialEq)]
pub enum Need {
    Whole,
    Parts(Place),
}

#[derive(Default)]
struct Uses<'a> {
    /// Once a place has been merged into another, that one has its uses.
    merged_into: Option<Place>,
    is_whole: bool,
    /// Whether it is used in any other way than before a dot.
    is_value: bool,
    fields: BTreeMap<&'a str, Place>,
    /// The offset at which the text first names each field.
    mentions: BTreeMap<&'a str, u32>,
    items: Option<Place>,
}

#[derive(Default)]
pub struct Places<'a> {
    uses: Vec<Uses<'a>>,
    roots: BTreeMap<&'a str, Place>,
}

impl<'a> Places<'a> {
    fn add(&mut self, uses: Uses<'a>) -> Place {
        self.uses.push(uses);
        Place(self.uses.len() - 1)
    }

    /// Makes the place of a value of which nothing is needed yet.
    pub fn value(&mut self) -> Place {
        self.add(Uses {
            is_value: true,
            ..Uses::default()
        })
    }

    /// Makes the place of a value that is needed whole.
    pub fn whole(&mut self) -> Place {
        let place = self.value();
        self.mark_whole(place);
        place
    }

    /// Makes the place of an object that has this field, which the text names at `offset`.
    pub fn object_with(&mut self, name: &'a str, offset: u32, field: Place) -> Place {
        self.add(Uses {
            fields: BTreeMap::from([(name, field)]),
            mentions: BTreeMap::from([(name, offset)]),
            ..Uses::default()
        })
    }

    pub fn array_of(&mut self, items: Place) -> Place {
        self.add(Uses {
            is_value: true,
            items: Some(items),
            ..Uses::default()
        })
    }

    /// Gives the place of a name that may be the host's.
    pub fn root(&mut self, name: &'a str) -> Place {
        if let Some(&known) = self.roots.get(name) {
            return known;
        }
        let root = self.add(Uses::default());
        self.roots.insert(name, root);
        root
    }

    pub fn mark_value(&mut self, place: Place) {
        self.uses_of(place).is_value = true;
    }

    pub fn mark_whole(&mut self, place: Place) {
        let uses = self.uses_of(place);
        (uses.is_whole, uses.is_value) = (true, true);
    }

    /// Makes one place of two, and so of their fields and their items.
    pub fn merge(&mut self, first: Place, second: Place) {
        let mut pending = vec![(first, second)];
        while let Some((first, second)) = pending.pop() {
            let (mut kept, mut other) = (self.find(first), self.find(second));
            if kept == other {
                continue;
            }
            if self.uses[kept.0].fields.len() < self.uses[other.0].fields.len() {
                std::mem::swap(&mut kept, &mut other);
            }
            let merged = Uses {
                merged_into: Some(kept),
                ..Uses::default()
            };
            let other = std::mem::replace(&mut self.uses[other.0], merged);
            let kept = &mut self.uses[kept.0];
            kept.is_whole |= other.is_whole;
            kept.is_value |= other.is_value;
            for (name, field) in other.fields {
                pending.push((*kept.fields.entry(name).or_insert(field), field));
            }
            for (name, offset) in other.mentions {
                let first = kept.mentions.entry(name).or_insert(offset);
                *first = offset.min(*first);
            }
            if let Some(items) = other.items {
                pending.push((*kept.items.get_or_insert(items), items));
            }
        }
    }

    /// Ends the merging. All that lies in a value which is needed whole is then needed whole too.
    pub fn finish(&mut self) {
        let all = (0..self.uses.len()).map(Place);
        let mut pending: Vec<Place> = all.filter(|place| self.uses[place.0].is_whole).collect();
        while let Some(place) = pending.pop() {
            let uses = self.uses_of(place);
            let parts: Vec<Place> = uses.fields.values().copied().chain(uses.items).collect();
            for part in parts {
                if !self.uses_of(part).is_whole {
                    self.mark_whole(part);
                    pending.push(part);
                }
            }
        }
    }

    pub fn need(&mut self, place: Place) -> Need {
        if self.uses_of(place).is_whole {
            Need::Whole
        } else {
            Need::Parts(self.find(place))
        }
    }

    /// Whether the text only names fields of it, each directly after it.
    pub fn is_only_followed(&mut self, place: Place) -> bool {
        let uses = self.uses_of(place);
        !uses.is_value && !uses.fields.is_empty()
    }

    pub fn field(&mut self, object: Place, name: &str) -> Option<Place> {
        let field = *self.uses_of(object).fields.get(name)?;
        Some(self.find(field))
    }

    /// Lists the fields that the text names, by their names.
    pub fn fields(&mut self, object: Place) -> Vec<(&'a str, Place)> {
        let fields = self.uses_of(object).fields.clone().into_iter();
        fields
            .map(|(name, field)| (name, self.find(field)))
            .collect()
    }

    /// Gives the offset at which the text first names one of those fields.
    pub fn mention(&mut self, object: Place, name: &str) -> u32 {
        self.uses_of(object).mentions[name]
    }

    pub fn items(&mut self, array: Place) -> Option<Place> {
        let items = self.uses_of(array).items?;
        Some(self.find(items))
    }

    /// Says what is needed of the items of an array. Any of its members but `Length` may reach all of them.
    pub fn need_of_items(&mut self, array: Need) -> Need {
        let Need::Parts(array) = array else {
            return Need::Whole;
        };
        if self
            .uses_of(array)
            .fields
            .keys()
            .any(|&name| name != "Length")
        {
            return Need::Whole;
        }
        let items = self.items(array).unwrap_or_else(|| self.value());
        self.need(items)
    }

    fn uses_of(&mut self, place: Place) -> &mut Uses<'a> {
        let place = self.find(place);
        &mut self.uses[place.0]
    }

    /// Finds the place that has the uses of this one, and halves the way there for the next search.
    fn find(&mut self, mut place: Place) -> Place {
        while let Some(next) = self.uses[place.0].merged_into {
            let further = self.uses[next.0].merged_into.unwrap_or(next);
            self.uses[place.0].merged_into = Some(further);
            place = further;
        }
        place
    }
}
