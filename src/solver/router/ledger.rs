//! Who uses each sensor, and what using it more costs.

use crate::network::{Network, PerSensor, SectorIx, SensorIx};
use crate::problem::{Price, TimeModel};
use crate::solver::tuning::router::{BASE_TOLL, GUIDED, JITTER, LEARNING, SCARCITY, Tariff};

#[derive(Clone, Default)]
struct Account {
    /// The battery less the load. Negative if the sensor is overdrawn.
    room: f64,
    /// How much the sensor has been fought over: an estimate of its Lagrange multiplier.
    history: f64,
    /// The part of the toll that comes from the LP.
    scarcity: f64,
    /// The routes through the sensor.
    users: Vec<usize>,
}

pub(crate) struct Ledger<'a> {
    network: &'a Network,
    accounts: PerSensor<Account>,
    tariff: Tariff,
}

impl<'a> Ledger<'a> {
    pub fn new(network: &'a Network) -> Self {
        let accounts = network.per_sensor(Account::default());
        let mut ledger = Self { network, accounts, tariff: LEARNING };
        ledger.release_all();
        ledger
    }

    pub fn release_all(&mut self) {
        for (account, battery) in self.accounts.iter_mut().zip(&self.network.battery) {
            let rounding = if self.network.model.is_integer() {
                0.0
            } else {
                battery * TimeModel::RELATIVE_GAP / 10.0
            };
            account.room = battery + rounding;
            account.users.clear();
        }
    }

    pub fn book(&mut self, route: usize, sectors: &[SectorIx], amount: f64) {
        for sensor in self.network.sensors_on(sectors) {
            self.accounts[sensor].room -= amount;
            self.accounts[sensor].users.push(route);
        }
    }

    pub fn release(&mut self, route: usize, sectors: &[SectorIx], amount: f64) {
        for sensor in self.network.sensors_on(sectors) {
            self.accounts[sensor].room += amount;
            self.accounts[sensor].users.retain(|&user| user != route);
        }
    }

    /// Changes the amount of a route that stays booked.
    pub fn draw(&mut self, sectors: &[SectorIx], amount: f64) {
        self.network.sensors_on(sectors).for_each(|sensor| self.accounts[sensor].room -= amount);
    }

    pub fn users(&self, sensor: SensorIx) -> &[usize] {
        &self.accounts[sensor].users
    }

    /// By how much the sensor is overdrawn, if positive.
    pub fn excess(&self, sensor: SensorIx) -> f64 {
        -self.accounts[sensor].room
    }

    pub fn overdrawn(&self) -> impl Iterator<Item = SensorIx> {
        self.network.sensors().filter(|&sensor| self.excess(sensor) > 0.0)
    }

    pub fn history(&self, sensor: SensorIx) -> f64 {
        self.accounts[sensor].history
    }

    /// What the LP's prices charge for a chain.
    pub fn scarcity(&self, chain: &[SectorIx]) -> f64 {
        self.network.sensors_on(chain).map(|sensor| self.accounts[sensor].scarcity).sum()
    }

    pub fn blame(&mut self, sensor: SensorIx) {
        self.accounts[sensor].history += 1.0;
    }

    /// Lets the history fade on every sensor that could take `amount` more.
    pub fn forgive(&mut self, amount: f64) {
        for account in self.accounts.iter_mut().filter(|account| account.room >= amount) {
            account.history = (account.history - self.tariff.forgiveness).max(0.0);
        }
    }

    pub fn forget(&mut self) {
        self.accounts.iter_mut().for_each(|account| account.history = 0.0);
    }

    pub fn set_price(&mut self, sensor: SensorIx, price: Price) {
        self.accounts[sensor].scarcity = SCARCITY * price.to_f64();
        self.tariff = GUIDED;
    }

    /// What it costs to put `amount` more on each sector. `salt` picks the tie-breaks.
    pub fn tolls(&self, amount: f64, salt: u32) -> impl Fn(SectorIx) -> Price {
        let per_amount = amount.recip();
        move |sector| {
            let Account { room, history, scarcity, .. } = self.accounts[self.network.owner[sector]];
            let overuse = f64::from(room < amount) * (1.0 - room * per_amount).clamp(1.0, 1e3);
            let chance =
                f64::from((sector.raw() ^ salt).wrapping_mul(0x9E37_79B9)) / f64::from(u32::MAX);
            let toll =
                BASE_TOLL + history + scarcity + self.tariff.overuse * overuse + JITTER * chance;
            Price(u64::from((toll * 1024.0) as u32))
        }
    }
}
