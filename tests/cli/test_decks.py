"""Small decks with the entries of other people's models, against closed forms."""

import csv
import math
import random

from program import ProgramTest

BAR = """GRID,1,,0.,0.,0.
GRID,2,,2.,0.,0.
CBAR,1,1,1,2,0.,1.,0.
MAT1,1,2.+11,,.3,0.,1.-5,20.
SPC1,1,123456,1
"""
SECTION = "PBAR,1,1,1.-3,2.-6,2.-6,4.-6\n"
TIP = "FORCE,1,2,,300.,0.,0.,1.\n"
LOADED = "SPC = 1\nLOAD = 1\n"

SQUARE = """GRID,1,,0.,0.,0.
GRID,2,,2.,0.,0.
GRID,3,,2.,1.,0.
GRID,4,,0.,1.,0.
MAT1,1,2.+11,,.3,8000.,1.-5,20.
"""
PLATE = SQUARE + "PSHELL,1,1,.01,1,,1\n"
TOP = "GRID,5,,0.,0.,1.\nGRID,6,,2.,0.,1.\nGRID,7,,2.,1.,1.\nGRID,8,,0.,1.,1.\n"
ROLLERS = "SPC1,1,3,1,2,3,4\nSPC1,1,1,1,4,5,8\nSPC1,1,2,1,2,5,6\n"
BRICK = SQUARE + TOP + ROLLERS + "CHEXA,1,1,1,2,3,4,5,6\n,7,8\n"
SIDES = "GRID,5,,1.,0.,0.\nGRID,6,,2.,.5,0.\nGRID,7,,1.,1.,0.\nGRID,8,,0.,.5,0.\n"
ENGINE = """GRID,1,,0.,0.,0.
GRID,2,,1.,0.,0.,1
CORD2R,1,,0.,0.,0.,0.,0.,1.
,0.,1.,0.
DMIG,KE,0,6,2
DMIG,KE,1,2,,1,2,300.
,2,1,-100.
DMIG,KE,2,1,,2,1,300.
DMIG,ME,0,6,2
DMIG,ME,1,2,,1,2,2.
DMIG,ME,2,1,,2,1,2.
"""


class DecksTest(ProgramTest):
    def deck(self, control, bulk):
        return self.write("deck.bdf", f"SOL 101\nCEND\n{control}BEGIN BULK\n{bulk}ENDDATA\n")

    def rows(self, name):
        with (self.output / name).open() as file:
            return [{k: float(v) for k, v in row.items()} for row in csv.DictReader(file)]

    def motion(self, control, bulk, grid, ranks=1):
        self.summary = self.solve("static", self.deck(control, bulk), ranks=ranks)
        return next(row for row in self.rows("displacements.csv") if row["grid"] == grid)

    def test_what_cannot_change_the_answer_is_passed_over(self):
        control = (
            LOADED + "MPC = 5\nEQUILIBRIUM = YES\nELDATA(1,PRINT) = ALL\nSKIPON\nSPC = 9\nSKIPOFF\n"
        )
        named = (
            "PBAR    1       1       1.-3    2.-6    2.-6    4.-6".ljust(72) + "XPB1\n+PB1    .05\n"
        )
        extras = (
            "PARAM,PRTMASS,1\nPARAM,AUTOSPC,Y\nPARAM,SORT_MAX,5\nDEBUG,200,1\nMONPNT1,CUT\n"
            "PSHELL,9,7,.01\nPGAP,8\nMAT8,3,-1.\nMAT1,1,2.+11,,.3,0.,1.-5,20.\nASET1,3,2\n"
            "SPC1    1       1 2     1\n"
        )
        self.assertAlmostEqual(self.motion(control, BAR + named + TIP + extras, 2)["t3"], 2e-3, 12)
        self.assertIn("MPC = 5", self.summary["warnings"][0])
        for word in ("unused PSHELL", "unused PGAP", "repeated MAT1", "solved in full"):
            self.assertIn(word, " ".join(self.summary["notes"]))

    def test_what_can_is_refused_in_one_message(self):
        bulk = BAR + SECTION + TIP + "CGAP,5,8,1,2\nPGAP,8\nSELOC,1\n"
        message = self.refusal("static", self.deck(LOADED + "BGSET = 1\n", bulk), ranks=2)
        for word in ("CGAP", "SELOC", "BGSET"):
            self.assertIn(word, message)

    def test_a_blank_p2_is_zero(self):
        bulk = BAR + SECTION + "PLOAD1,1,1,FZ,FR,0.,300.,1.\n"
        self.assertAlmostEqual(self.motion(LOADED, bulk, 2)["t3"], 300 * 16 / (30 * 4e5), 12)

    def test_mass_regions_add_up_under_wtmass(self):
        bulk = PLATE + (
            "CQUAD4,1,1,1,2,3,4\nCBAR,7,2,1,2,0.,1.,0.\nCBAR,8,2,2,3,1.,0.,0.\nPBAR,2,1,1.-3,1.-6,1.-6,1.-6\n"
            "PARAM,WTMASS,.5\nNSMADD,9,1,2\nNSM,1,PCOMP,1,5.\nNSML1,1,PBAR,30.,ALL\n"
            "NSM1,2,ELEMENT,100.,2,THRU,9,BY,2\nNSML,2,ELEMENT,1,1000.\nNSM1,3,ELEMENT,9.,1\n"
        )
        mass = self.solve("modes", self.deck("NSM = 9\n", bulk))["mass"]
        self.assertAlmostEqual(mass["total"], (160 + 24 + 10 + 30 + 100 + 1000) / 2, 9)
        self.assertAlmostEqual(mass["centre"][0], (1324 + 8 + 10 + 100) / 1324, 9)

    def test_connectors_carry_a_cantilevers_motion(self):
        bulk = BAR + SECTION + TIP + (
            "GRID,3,,1.,0.,0.\nRSPLINE,5,.1,1,3,123456,2\nGRID,4,,3.,0.,0.\nRBAR1,6,2,4\n"
            "GRID,5,,2.,0.,-1.,,123456\nCBUSH1D,7,7,5,2\nPBUSH1D,7,1.5+5\n"
        )  # fmt: skip
        self.assertAlmostEqual(self.motion(LOADED, bulk, 2)["t3"], 1e-3, 12)
        moved = {row["grid"]: row["t3"] for row in self.rows("displacements.csv")}
        self.assert_close([moved[3], moved[4]], [5 / 16 * 1e-3, 1.75e-3], 1e-9)

    def test_superelements_are_one_model(self):
        part = "BEGIN SUPER = 2\nGRID,12,,2.,0.,0.\nGRID,13,,4.,0.,0.\nCBAR,2,1,12,13,0.,1.,0.\n"
        bulk = BAR + SECTION + part + SECTION + "FORCE,1,13,,300.,0.,0.,1.\n"
        self.assertAlmostEqual(self.motion(LOADED, bulk, 13)["t3"], 8 * 2e-3, 12)

    def test_direct_matrices_act_along_their_grids_own_axes(self):
        control = "SET 7 = 2.*KE,\n KE\nK2GG = 7\nM2GG = ME\n"
        deck = self.deck(control, ENGINE + "PARAM,WTMASS,9.\n")
        hertz = self.solve("modes", deck, "--modes", 2, ranks=2)["dry"]["frequency_hz"]
        self.assert_close(hertz, [math.sqrt(k / 2) / (2 * math.pi) for k in (600, 1200)], 1e-9)

        loaded = ENGINE + "DMIG,P,0,9,2,,,,1\nDMIG,P,1,0,,1,2,800.\n"
        self.assertAlmostEqual(self.motion("K2GG = KE\nP2G = P\n", loaded, 2)["t1"], 1, 9)

    def test_every_kind_of_element_grows_freely_with_its_temperature(self):
        control = "SPC = 1\nTEMP(LOAD) = 2\n"
        pins = "SPC1,1,123456,1\nSPC1,1,23,2\nSPC1,1,3,4\n"
        for bulk in (
            BAR + SECTION,
            PLATE + pins + "CQUAD4,1,1,1,2,3,4,30.\n",
            PLATE + pins + "CTRIA3,1,1,1,2,3\nCTRIA3,2,1,1,3,4\n",
            PLATE + pins + SIDES + "CQUAD8,1,1,1,2,3,4,5,6\n,7,8\n",
            PLATE + pins + SIDES + "CQUAD8,1,1,1,2,3,4,5\n,7\n",
            SQUARE + pins + "PCOMP,1,,,,,20.\n,1,.01,30.,,1,.02\nCQUAD4,1,1,1,2,3,4\n",
            BRICK + "PSOLID,1,1\n",
            BRICK.replace(",7,8\n", ",7,8,9\n") + "GRID,9,,1.,0.,0.\nPSOLID,1,1\n",
        ):
            with self.subTest(bulk):
                self.assertAlmostEqual(
                    self.motion(control, bulk + "TEMPD,2,120.\n", 2)["t1"], 2e-3, 10
                )
                self.assertLess(self.summary["load_cases"][0]["largest_von_mises"]["value"], 10)

    def test_a_gradient_bends_a_plate_from_its_initial_temperature(self):
        control = "SPC = 1\nTEMP(INIT) = 3\nTEMP(LOAD) = 2\n"
        for shell in ("CQUAD4,1,1,1,2,3,4\n", SIDES + "CQUAD8,1,1,1,2,3,4,5,6\n,7,8\n"):
            bulk = PLATE + shell + "SPC1,1,123456,1\nTEMPD,3,50.\nTEMPP1,2,1,60.,100.\n"
            corner = self.motion(control, bulk, 3)
            self.assertAlmostEqual(corner["t3"], -1e-3 * 5 / 2, 9)
            self.assertAlmostEqual(
                math.hypot(2 + corner["t1"], 1 + corner["t2"]) / 5**0.5, 1.0001, 7
            )

    def test_pressure_pushes_into_a_solid_whose_material_has_its_own_axes(self):
        material = "MAT11,2,1.+9,2.+9,4.+9,0.,0.,0.,1.+9\n,1.+9,1.+9\n"
        material += "CORD2R,5,,0.,0.,0.,1.,0.,0.\n,0.,0.,1.\n"
        bulk = BRICK + material + "PSOLID,1,2,5\nPLOAD4,1,1,1.+6,,,,5,7\n"
        self.assertAlmostEqual(self.motion(LOADED, bulk, 7, ranks=2)["t3"], -1e-3, 12)
        self.assertAlmostEqual(self.rows("solid-stresses.csv")[0]["szz"], -1e6, 3)
        self.assertEqual(self.summary["elements"], 1)

    def test_ranges_and_counts_of_a_billion_take_no_memory(self):
        many = 999_999_999
        bulk = PLATE + (
            "CTRIA3,1,1,1,2,3\nCTRIA3,2,1,1,3,4\n"
            f"SPC1,1,123456,1\nNSM1,1,ELEMENT,1.,1,THRU,{many}\n"
            f"NSML1,1,PSHELL,1.,1,THRU,{many},BY,2\nASET1,3,1,THRU,{many}\nTEMPD,2,1.\n"
            f"TEMPP1,2,1,60.,100.\n,2,THRU,{many}\n"
        )
        columns = f"DMIG,P,0,9,2,,,,{many}\nDMIG,P,1,0,,2,3,8.\n"
        self.assertIn("NCOL", self.refusal("static", self.deck("P2G = P\n", bulk + columns)))
        self.motion("SPC = 1\nNSM = 1\nTEMP = 2\n", bulk, 2)
        self.assertLess(self.summary["peak_memory_bytes"], 5e8)

    def test_damaged_decks_are_read_or_refused(self):
        control = "K2GG = 2.*KE\nNSM = 1\nTEMP = 2\n" + LOADED
        bulk = BRICK + ENGINE[ENGINE.index("DMIG") :] + (
            "PSOLID,1,1\nPLOAD4,1,1,1.,,,,5,7\nTEMPD,2,1.\nRSPLINE,5,.1,5,6,1,7\nCBAR,2,2,7,8,0.,0.,1.\n"
            "PBARL,2,1,,HAT1\n,.1,.06,.06,.01,.01\nNSML1,1,ELEMENT,1.,1,THRU,9,BY,1\n"
        )  # fmt: skip
        dice = random.Random(1)
        for _ in range(25):
            fields = bulk.split(",")
            for _ in range(2):
                place = dice.randrange(len(fields))
                _, *rest = fields[place].partition("\n")
                fields[place] = dice.choice(
                    ["", "0", "-1", "2", "1.+50", "99999999999", "THRU"]
                ) + "".join(rest)
            done = self.launch("static", self.deck(control, ",".join(fields)))
            self.assertIn(done.returncode, (0, 2), done.stderr + ",".join(fields))
